#include "interpreters/core/blank_ending.hpp"

#include <fmt/core.h>

#include "interpreters/core/error.hpp"
#include "interpreters/core/runner.hpp"

namespace esodiff {

std::optional<std::string> blank_ending_warning(const Case& test_case) try {
  const std::string& program = test_case.program;
  const std::size_t text_end =
      program.find_first_of("\r\n", program.find_last_not_of(" \t\v\f\r\n"));
  if (text_end == std::string::npos) {
    return std::nullopt;
  }
  const std::string_view ending = std::string_view(program).substr(text_end);
  if (ending == "\n" || ending == "\r\n" || ending == "\r") {
    return std::nullopt;
  }
  Runner reference(test_case.language->make_reference);
  const auto starts = [&](const Case& variant) {
    reference.load(variant);
    return reference.run_to(0).status == Status::limit;
  };
  Case trimmed = test_case;
  trimmed.program.resize(text_end);
  if (starts(test_case) || !starts(trimmed)) {
    return std::nullopt;
  }
  return fmt::format("line {} is blank, and leaves nothing of the program to run; delete it",
                     Grid(trimmed.program).height() + 1);
} catch (const LimitExceeded&) {
  return std::nullopt;  // The run itself reports it.
}

}  // namespace esodiff
