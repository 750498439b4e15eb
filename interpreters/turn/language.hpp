// turn: its readings, and the form of its Snapshot.
//
// pcs: the mode is the turn direction (see `modes` in language.cpp).
// registers: how many bits of the last input byte taken are still unread (0 to 7).
// memory: each `O` that holds a bit, at address y * width + x.
// leftover_bits: in the order written; none after `partial-byte=padded` has made a byte of them.
#pragma once

#include "interpreters/core/language.hpp"

namespace esodiff::turn {

#define ESODIFF_QUESTIONS "interpreters/turn/questions.def"
#include "interpreters/core/question_enums.def"
#define ESODIFF_RULES "interpreters/turn/rules.def"
#include "interpreters/core/rule_enum.def"

namespace cause {
inline constexpr std::string_view no_pc = "the program has no arrow to start a PC";
}  // namespace cause

[[nodiscard]] const Language& language();
[[nodiscard]] std::unique_ptr<Engine> make_reference();
[[nodiscard]] std::unique_ptr<Engine> make_optimized();

}  // namespace esodiff::turn
