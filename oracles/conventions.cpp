#include "oracles/conventions.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "interpreters/core/text.hpp"

namespace esodiff {
namespace {

std::optional<InputClass> class_of(unsigned char byte) {
  if (byte == '\n' || byte == '\r') {
    return byte == '\n' ? InputClass::line_feed : InputClass::carriage_return;
  }
  if (byte == ' ' || byte == '\t') {
    return InputClass::blank;
  }
  if (byte < ' ' || byte == 0x7F) {
    return InputClass::control;
  }
  return byte > 0x7F ? std::optional(InputClass::non_ascii) : std::nullopt;
}

std::string in_quotes(std::string_view text) { return '"' + printable(text) + '"'; }

void describe_input(const Conventions& conventions, std::vector<std::string>& said) {
  constexpr std::array forms{"byte by byte", "as one line", "one character to a line",
                             "as binary digits"};
  constexpr std::array classes{"line feeds", "carriage returns", "blanks", "control characters",
                               "bytes past ASCII"};
  constexpr std::array times{"wherever it likes", "once, at the start", "once, at the first read",
                             "at each read"};
  said.push_back(fmt::format("Takes input {}.", forms.at(static_cast<int>(conventions.input))));
  for (const InputClass withheld : conventions.withheld_input) {
    said.push_back(fmt::format("Was not seen to pass {} on to the program, so none are given.",
                               classes.at(static_cast<int>(withheld))));
  }
  if (!conventions.prompts.empty()) {
    said.push_back(fmt::format("Prompts with {} {}.", in_quotes(conventions.prompts.back()),
                               times.at(static_cast<int>(conventions.prompt_time))));
  }
}

}  // namespace

bool adds_newline(NewlineRule rule, std::string_view output) {
  const bool is_missing = !output.ends_with('\n');
  const std::array by_rule{false, true, is_missing, !output.empty(), is_missing && !output.empty()};
  return by_rule.at(static_cast<std::size_t>(rule));
}

std::optional<std::string> shaped_input(const Conventions& conventions, std::string_view input) {
  const InputForm form = conventions.input;
  const bool reads_lines = form == InputForm::line || form == InputForm::line_per_character;
  std::size_t character_end = 0;  // A byte that starts no character stands alone.
  std::string shaped;
  for (std::size_t at = 0; at < input.size(); ++at) {
    const std::optional<InputClass> kind = class_of(input[at]);
    if (kind && ((reads_lines && *kind <= InputClass::carriage_return) ||
                 std::ranges::count(conventions.withheld_input, *kind) != 0)) {
      return std::nullopt;
    }
    if (form == InputForm::binary_digits) {
      shaped += fmt::format("{:08b}", static_cast<unsigned char>(input[at]));
      continue;
    }
    shaped += input[at];
    for (std::size_t size = 1; size <= 4 && character_end <= at; ++size) {
      character_end = is_utf8(input.substr(at, size)) ? at + size : character_end;
    }
    shaped += form == InputForm::line_per_character && character_end <= at + 1 ? "\n" : "";
  }
  return form == InputForm::line ? shaped + '\n' : shaped;
}

std::vector<std::string> describe(const Conventions& conventions) {
  constexpr std::array newlines{"Adds no final newline.", "Always adds a final newline.",
                                "Adds a final newline if the output lacks one.",
                                "Adds a final newline if there was output.",
                                "Adds a final newline if there was output that lacks one."};
  std::vector<std::string> said;
  const auto say_text = [&](std::string_view start, const std::string& text) {
    if (!text.empty()) {
      said.push_back(fmt::format("{} {}.", start, in_quotes(text)));
    }
  };
  const auto say_if = [&](bool is_so, std::string sentence) {
    if (is_so) {
      said.push_back(std::move(sentence));
    }
  };
  say_text("Begins with", conventions.title);
  describe_input(conventions, said);
  say_text("Writes the program's output after", conventions.label);
  for (const std::string& spelling : conventions.spellings) {
    say_text(fmt::format("Writes {} as", spelling.front()), spelling.substr(1));
  }
  say_text("Separates values with", conventions.separator);
  said.emplace_back(newlines.at(static_cast<int>(conventions.final_newline)));
  say_text("Closes with", conventions.trailer);
  say_text("For a program without output, writes", conventions.without_output);
  say_if(conventions.holds_output, "Holds the output back until the end.");
  say_if(conventions.halted_exits != std::vector{0},
         fmt::format("Exits with {} on a halt.", fmt::join(conventions.halted_exits, " or ")));
  say_if(conventions.writes_errors_to_output, "Writes error messages to standard output.");
  say_if(conventions.fails_with_halted_exit, "Exits after an error as after a halt.");
  say_if(conventions.is_noisy, "Writes to standard error also when all is well.");
  say_if(conventions.step_cap != 0,
         fmt::format("Gives up on a long program, after some {} steps.", conventions.step_cap));
  return said;
}

}  // namespace esodiff
