// How an interpreter talks, whatever its language. Its standard output is
//
//   title  prompts  label  the program's output, with prompts where it reads  final newline trailer
//
// Each text is a pattern (pattern.hpp). The default is an interpreter that adds nothing.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace esodiff {

enum class InputForm : std::uint8_t { bytes, line, line_per_character, binary_digits };

// Input that does not reach the program as it is.
enum class InputClass : std::uint8_t { line_feed, carriage_return, blank, control, non_ascii };

enum class PromptTime : std::uint8_t { anywhere, start, first_read, each_read };

enum class NewlineRule : std::uint8_t { never, always, if_missing, if_output, if_line_is_open };

// The names in files, in the order of each enum.
constexpr auto names_of(InputForm) {
  return std::array{"bytes", "line", "line-per-character", "binary-digits"};
}
constexpr auto names_of(InputClass) {
  return std::array{"line-feed", "carriage-return", "blank", "control", "non-ascii"};
}
constexpr auto names_of(PromptTime) {
  return std::array{"anywhere", "start", "first-read", "each-read"};
}
constexpr auto names_of(NewlineRule) {
  return std::array{"never", "always", "if-missing", "if-output", "if-line-is-open"};
}

struct Conventions {
  InputForm input = InputForm::bytes;
  std::vector<InputClass> withheld_input;

  std::string title;
  std::vector<std::string> prompts;
  PromptTime prompt_time = PromptTime::anywhere;
  std::string label;
  // For a language of a few values: the byte of each, followed by how it is written.
  std::vector<std::string> spellings;
  std::string separator;
  NewlineRule final_newline = NewlineRule::never;
  std::string trailer;
  std::string
      without_output;         // If set, all that follows the title when the program writes nothing.
  bool holds_output = false;  // Until the program halts, so that a failure loses it.

  std::vector<int> halted_exits{0};
  bool writes_errors_to_output = false;
  bool fails_with_halted_exit = false;  // Only its message tells a failure.
  bool is_noisy = false;                // It writes to standard error also when all is well.

  std::uint64_t step_cap = 0;  // About; 0 is none.
  bool is_step_cap_silent = false;

  bool operator==(const Conventions&) const = default;
};

// Calls `visit(key, field)` for each field, with its key in manifests and in JSON.
template <typename Of, typename Visit>
void for_each_convention(Of& conventions, Visit visit) {
  visit("input", conventions.input);
  visit("withheld-input", conventions.withheld_input);
  visit("title", conventions.title);
  visit("prompts", conventions.prompts);
  visit("prompt-time", conventions.prompt_time);
  visit("label", conventions.label);
  visit("spellings", conventions.spellings);
  visit("separator", conventions.separator);
  visit("final-newline", conventions.final_newline);
  visit("trailer", conventions.trailer);
  visit("without-output", conventions.without_output);
  visit("holds-output", conventions.holds_output);
  visit("halted-exits", conventions.halted_exits);
  visit("errors-on-output", conventions.writes_errors_to_output);
  visit("fails-with-halted-exit", conventions.fails_with_halted_exit);
  visit("noisy", conventions.is_noisy);
  visit("step-cap", conventions.step_cap);
  visit("silent-step-cap", conventions.is_step_cap_silent);
}

[[nodiscard]] bool adds_newline(NewlineRule rule, std::string_view output);

// What goes to the interpreter's standard input. Nothing when it cannot be given this input.
[[nodiscard]] std::optional<std::string> shaped_input(const Conventions& conventions,
                                                      std::string_view input);

// A sentence each, in plain words.
[[nodiscard]] std::vector<std::string> describe(const Conventions& conventions);

}  // namespace esodiff
