// In a language that measures its rows, a blank last line can leave nothing of a program.
#pragma once

#include <optional>
#include <string>

#include "interpreters/core/case.hpp"

namespace esodiff {

// One line, without the file's name, if the program makes no step only because it ends in blank
// lines.
[[nodiscard]] std::optional<std::string> blank_ending_warning(const Case& test_case);

}  // namespace esodiff
