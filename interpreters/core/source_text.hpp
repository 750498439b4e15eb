// The one loader: a program file as people save it, to the UTF-8 text that a Case holds. Line
// endings stay as they are, since Grid takes all three. Saved cases never pass through here.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace esodiff {

struct SourceText {
  std::string text;
  std::vector<std::string> warnings;  // One line each, without the file's name.
};

// Takes UTF-8, UTF-16 and UTF-32 with a byte-order mark; UTF-8 and mostly-Latin UTF-16 without one;
// and anything else as Windows-1252, with a warning. Tabs, no-break spaces and invisible characters
// are kept, with warnings, except that `clean` turns no-break spaces into spaces. Throws an Error
// with the line and column for a file that is not in the encoding that it declares.
[[nodiscard]] SourceText load_source(std::string_view bytes, bool clean);

}  // namespace esodiff
