// Streetcode: its readings, its faults, and the form of its Snapshot.
//
// registers: the cell pointer.
// memory: the cells that are not zero.
// Refusals are checked in the order below: `no_car` is at the top left, `second_car` at the second
//   `C`, `no_heading` at the `C`, and `wide_street` at the top-left cell of the first such square,
//   all in reading order.
// Malformed UTF-8 is consumed up to and including the first byte that no well-formed sequence could
//   have there. A sequence cut short by the end of the input is malformed.
// `unknown-char=error` spares the space, `C`, `<` and `>`.
#pragma once

#include "interpreters/core/language.hpp"

namespace esodiff::streetcode {

#define ESODIFF_QUESTIONS "interpreters/streetcode/questions.def"
#include "interpreters/core/question_enums.def"
#define ESODIFF_RULES "interpreters/streetcode/rules.def"
#include "interpreters/core/rule_enum.def"

namespace cause {
inline constexpr std::string_view no_car = "the program has no 'C'";
inline constexpr std::string_view second_car = "the program has a second 'C'";
inline constexpr std::string_view no_heading = "'C' is not in the right-hand lane of a street";
inline constexpr std::string_view wide_street = "the street is wider than two cells";
inline constexpr std::string_view no_input = "'I' reads past the end of the input";
inline constexpr std::string_view malformed_input = "'I' reads malformed UTF-8";
inline constexpr std::string_view unprintable = "'O' writes a value that is no character";
inline constexpr std::string_view pointer_underflow = "the pointer moves below cell 0";
inline constexpr std::string_view unknown_command = "the cell holds no command";
}  // namespace cause

[[nodiscard]] const Language& language();
[[nodiscard]] std::unique_ptr<Engine> make_reference();
[[nodiscard]] std::unique_ptr<Engine> make_optimized();

}  // namespace esodiff::streetcode
