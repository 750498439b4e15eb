// Brainfuck: its readings, its faults, and the form of its Snapshot.
//
// pcs: the line and column of the next command, heading east, in mode 0.
// registers: the pointer.
// memory: the cells that are not zero, as unsigned numbers.
// Refusals: `unopened` is at the first `]` that has no partner. If there is none, `unclosed` is at
//   the first `[` that has none.
// `left_of_tape` is at the `<`.
// The `>` that would reach cell number limits::memory.most throws LimitExceeded, if it is within
//   the budget. limits::padded_area does not apply.
#pragma once

#include "interpreters/core/language.hpp"

namespace esodiff::brainfuck {

#define ESODIFF_QUESTIONS "interpreters/brainfuck/questions.def"
#include "interpreters/core/question_enums.def"
#define ESODIFF_RULES "interpreters/brainfuck/rules.def"
#include "interpreters/core/rule_enum.def"

namespace cause {
inline constexpr std::string_view unopened = "']' has no '['";
inline constexpr std::string_view unclosed = "'[' has no ']'";
inline constexpr std::string_view left_of_tape = "the pointer moves left of cell 0";
// Under readings that only the reference models.
inline constexpr std::string_view right_of_tape = "the pointer moves past the last cell";
inline constexpr std::string_view overflow = "the cell leaves its range";
inline constexpr std::string_view no_input = "',' reads past the end of the input";
inline constexpr std::string_view symbol = "the character is no command, letter or white space";
inline constexpr std::string_view empty = "the program has no command";
}  // namespace cause

[[nodiscard]] const Language& language();
[[nodiscard]] std::unique_ptr<Engine> make_reference();
[[nodiscard]] std::unique_ptr<Engine> make_optimized();

}  // namespace esodiff::brainfuck
