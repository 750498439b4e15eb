// CCWPL: its readings, its faults, and the form of its Snapshot.
//
// pcs: the next character to run, at its place in the source, heading east.
// registers: the wheel (1 to 10); the pointer (negative under `pointer-underflow=extend`); how many
//   values are cached; the older and the newer one (a lone value is the newer; a missing one is 0).
// memory: the true cells.
// A program without `0` or `1` ends after 0 steps, also under `end-of-program=wrap`, which takes
//   every new position modulo the length. `jump-unit=execute` does not wrap while it seeks a `1`.
// `previous=then-advances` adds one to wherever the move back leads.
// Bad input is consumed under every reading. `stray_character` is at the first such character.
#pragma once

#include "interpreters/core/language.hpp"

namespace esodiff::ccwpl {

#define ESODIFF_QUESTIONS "interpreters/ccwpl/questions.def"
#include "interpreters/core/question_enums.def"
#define ESODIFF_RULES "interpreters/ccwpl/rules.def"
#include "interpreters/core/rule_enum.def"

namespace cause {
inline constexpr std::string_view stray_character = "the character is not '0', '1' or white space";
inline constexpr std::string_view white_space = "the source has white space";
inline constexpr std::string_view no_digits = "the program has no '0' or '1'";
inline constexpr std::string_view bad_input = "the input is not '0' or '1'";
inline constexpr std::string_view no_input = "the input has ended";
inline constexpr std::string_view short_cache = "NOR has fewer than two cached values";
inline constexpr std::string_view pointer_underflow =
    "the pointer moves below the first memory cell";
}  // namespace cause

[[nodiscard]] const Language& language();
[[nodiscard]] std::unique_ptr<Engine> make_reference();
[[nodiscard]] std::unique_ptr<Engine> make_optimized();

}  // namespace esodiff::ccwpl
