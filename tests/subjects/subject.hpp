// What the test subjects share: `subject_LANG [--bug NAME] FILE`, or `subject_LANG --list-bugs`.
// A subject is a small interpreter of the standard readings, as an outsider might write it, with
// planted bugs for `esodiff check` to find. It uses nothing of esodiff. It reads standard input,
// writes standard output, and exits with 0 when the program halts, 1 when not, 2 on bad usage.
#pragma once

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace subject {

inline constexpr int halted = 0;
inline constexpr int failed = 1;

[[noreturn]] inline void refuse(const std::string& message) {
  std::fprintf(stderr, "%s\n", message.c_str());
  std::exit(2);
}

inline std::string read_all(std::FILE* file) {
  std::string bytes;
  for (int byte = std::getc(file); byte != EOF; byte = std::getc(file)) {
    bytes += static_cast<char>(byte);
  }
  return bytes;
}

// One cell a code point, without padding. Takes the text to be UTF-8.
inline std::vector<std::u32string> split_rows(std::string_view text) {
  std::vector<std::u32string> rows(1);
  char previous = 0;
  for (const char character : text) {
    const auto byte = static_cast<unsigned char>(character);
    if (byte == '\r' || (byte == '\n' && previous != '\r')) {
      rows.emplace_back();
    } else if (byte >= 0xC0) {
      rows.back() += static_cast<char32_t>(byte & (byte < 0xE0 ? 0x1F : byte < 0xF0 ? 0x0F : 0x07));
    } else if (byte >= 0x80 && !rows.back().empty()) {
      rows.back().back() = rows.back().back() << 6 | (byte & 0x3F);
    } else if (byte != '\n') {
      rows.back() += static_cast<char32_t>(byte);
    }
    previous = character;
  }
  if (rows.back().empty()) {
    rows.pop_back();
  }
  return rows;
}

// Pads the rows with spaces to one length, and returns it.
inline int pad(std::vector<std::u32string>& rows) {
  std::size_t width = 0;
  for (const std::u32string& row : rows) {
    width = std::max(width, row.size());
  }
  for (std::u32string& row : rows) {
    row.resize(width, U' ');
  }
  return static_cast<int>(width);
}

class Invocation {
 public:
  // Exits after --list-bugs and on bad usage.
  Invocation(int count, char** arguments, std::initializer_list<std::string_view> bugs) {
    const std::vector<std::string> words(arguments + 1, arguments + count);
    if (words.size() == 1 && words[0] == "--list-bugs") {
      for (const std::string_view bug : bugs) {
        std::puts(std::string(bug).c_str());
      }
      std::exit(0);
    }
    if (words.size() == 3 && words[0] == "--bug") {
      bug_ = words[1];
      if (std::ranges::find(bugs, bug_) == bugs.end()) {
        refuse("no bug is called " + bug_ + "; try --list-bugs");
      }
    } else if (words.size() != 1) {
      refuse("usage: [--bug NAME] FILE, or --list-bugs");
    }
    std::FILE* file = std::fopen(words.back().c_str(), "rb");
    if (file == nullptr) {
      refuse("cannot open " + words.back());
    }
    text_ = read_all(file);
    std::fclose(file);
  }

  [[nodiscard]] bool has_bug(std::string_view name) const { return bug_ == name; }
  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] std::vector<std::u32string> rows() const { return split_rows(text_); }

 private:
  std::string bug_;
  std::string text_;
};

}  // namespace subject
