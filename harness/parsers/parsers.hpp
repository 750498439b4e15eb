// Puts any bytes to each parser of files and replies, for fuzzing. A parser may refuse them with an
// Error. Any other exception, and a std::logic_error from the checks here, is a bug.
#pragma once

#include <span>
#include <string_view>

namespace esodiff {

struct Parser {
  std::string_view name;
  void (*read)(std::string_view bytes);
};

[[nodiscard]] std::span<const Parser> all_parsers();

// False when the parser refuses the bytes.
bool feed(const Parser& parser, std::string_view bytes);

}  // namespace esodiff
