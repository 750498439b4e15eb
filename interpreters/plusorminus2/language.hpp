// PlusOrMinus 2: its readings, its fault, and the form of its Snapshot.
//
// registers: the accumulator, 0 to 255.
// `white-space=unicode` adds U+001C to U+001F, U+0085, U+00A0, U+1680, U+2000 to U+200A, U+2028,
//   U+2029, U+202F, U+205F and U+3000 to the white space that formatting ignores.
#pragma once

#include "interpreters/core/language.hpp"

namespace esodiff::plusorminus2 {

ESODIFF_READING(0, OutputUnit, utf8, byte)
ESODIFF_READING(1, FinalNewline, ends_row, opens_row)
ESODIFF_READING(2, ColumnsMeasured, kept, all)
ESODIFF_READING(3, WhiteSpace, ascii, unicode)

namespace cause {
inline constexpr std::string_view unknown_command = "the cell holds no command";
}  // namespace cause

[[nodiscard]] const Language& language();
[[nodiscard]] std::unique_ptr<Engine> make_reference();
[[nodiscard]] std::unique_ptr<Engine> make_optimized();

}  // namespace esodiff::plusorminus2
