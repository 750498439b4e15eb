// PlusOrMinus 2: its readings, its fault, and the form of its Snapshot.
//
// registers: the accumulator, 0 to 255.
// `white-space=unicode` adds U+001C to U+001F, U+0085, U+00A0, U+1680, U+2000 to U+200A, U+2028,
//   U+2029, U+202F, U+205F and U+3000 to the white space that formatting ignores.
#pragma once

#include "interpreters/core/language.hpp"

namespace esodiff::plusorminus2 {

#define ESODIFF_QUESTIONS "interpreters/plusorminus2/questions.def"
#include "interpreters/core/question_enums.def"
#define ESODIFF_RULES "interpreters/plusorminus2/rules.def"
#include "interpreters/core/rule_enum.def"

namespace cause {
inline constexpr std::string_view unknown_command = "the cell holds no command";
inline constexpr std::string_view no_cells = "formatting leaves no cell";
}  // namespace cause

[[nodiscard]] const Language& language();
[[nodiscard]] std::unique_ptr<Engine> make_reference();
[[nodiscard]] std::unique_ptr<Engine> make_optimized();

}  // namespace esodiff::plusorminus2
