// turn: its readings, and the form of its Snapshot.
//
// pcs: the mode is the turn direction (see `modes` in language.cpp).
// registers: how many bits of the last input byte taken are still unread (0 to 7).
// memory: each `O` that holds a bit, at address y * width + x.
// leftover_bits: in the order written; none after `partial-byte=padded` has made a byte of them.
#pragma once

#include "interpreters/core/language.hpp"

namespace esodiff::turn {

ESODIFF_READING(0, CellRead, clears, keeps)
ESODIFF_READING(1, StraightAtWall, passes, dies)
ESODIFF_READING(2, SilentWriter, abstains, vetoes)
ESODIFF_READING(3, ShortRows, padded, outside)
ESODIFF_READING(4, BitOrder, msb, lsb)
ESODIFF_READING(5, PartialByte, dropped, padded)
ESODIFF_READING(6, CellOrder, simultaneous, listed)
ESODIFF_READING(7, SilentOnCell, standard, counts_as_zero)
ESODIFF_READING(8, CellUnit, code_point, utf16)

[[nodiscard]] const Language& language();
[[nodiscard]] std::unique_ptr<Engine> make_reference();
[[nodiscard]] std::unique_ptr<Engine> make_optimized();

}  // namespace esodiff::turn
