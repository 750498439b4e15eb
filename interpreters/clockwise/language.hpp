// Clockwise: its readings, its faults, and the form of its Snapshot.
//
// pcs: the mode is 1 only under `home-cell=executed`, back on the top-left cell, where one more
//   step executes the cell, makes no move, and halts.
// registers: the accumulator; how many bits `.` has dequeued (an empty queue gives none).
// leftover_bits: in the order written; none after `partial-char=padded` has made a byte of them.
// A fault is at the cell executed, whose effect stands when only the move after it fails.
// Under `short-rows=outside`, entering padding is leaving the grid: `edge=wrap` then goes on, in
//   the same step, to the next real cell of that row or column. An empty first row has no cell to
//   start on, and is refused as `no_cells`.
#pragma once

#include "interpreters/core/language.hpp"

namespace esodiff::clockwise {

#define ESODIFF_QUESTIONS "interpreters/clockwise/questions.def"
#include "interpreters/core/question_enums.def"
#define ESODIFF_RULES "interpreters/clockwise/rules.def"
#include "interpreters/core/rule_enum.def"

namespace cause {
inline constexpr std::string_view no_cells = "the program has no cell to start on";
inline constexpr std::string_view left_grid = "the PC leaves the grid";
inline constexpr std::string_view no_input = "'.' reads from an empty input queue";
inline constexpr std::string_view malformed_input = "the input is not UTF-8";
inline constexpr std::string_view unknown_command = "the cell holds no command";
}  // namespace cause

[[nodiscard]] const Language& language();
[[nodiscard]] std::unique_ptr<Engine> make_reference();
[[nodiscard]] std::unique_ptr<Engine> make_optimized();

}  // namespace esodiff::clockwise
