// Text that an interpreter writes around a program's output. It stands for itself, but for holes:
//
//   {number}  such as 12, -3 or 0.25     {line}   any text within a line
//   {nothing} no text                    {lines}  any text
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace esodiff {

// The length of each start of `text` that the pattern matches, shortest first.
[[nodiscard]] std::vector<std::size_t> match_starts(std::string_view pattern,
                                                    std::string_view text);
[[nodiscard]] bool matches(std::string_view pattern, std::string_view text);

[[nodiscard]] std::string with_number_holes(std::string_view text);

// Whether it is well-formed UTF-8 with no control character but those that lay text out.
[[nodiscard]] bool is_readable(std::string_view bytes);
// Whether it is also more than a few stray bytes: it has a word.
[[nodiscard]] bool is_message(std::string_view bytes);

}  // namespace esodiff
