// Writing and finding the parts of a program's text.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>
#include <vector>

namespace esodiff::brainfuck::code {

inline constexpr std::string_view commands = "+-><.,[]";

[[nodiscard]] inline bool is_command(char character) {
  return commands.find(character) != std::string_view::npos;
}

[[nodiscard]] inline std::string add(std::int64_t amount) {
  return std::string(std::abs(amount), amount < 0 ? '-' : '+');
}

[[nodiscard]] inline std::string go(std::int64_t cells) {
  return std::string(std::abs(cells), cells < 0 ? '<' : '>');
}

// Runs `text`, which must come back to its cell, so many cells away.
[[nodiscard]] inline std::string at(int offset, const std::string& text) {
  return go(offset) + text + go(-offset);
}

[[nodiscard]] inline std::string loop(const std::string& body) { return '[' + body + ']'; }

[[nodiscard]] inline std::string repeated(std::string_view text, int times) {
  std::string all;
  for (; times > 0; --times) {
    all += text;
  }
  return all;
}

// The positions of two brackets that are partners.
struct Brackets {
  std::size_t open;
  std::size_t close;

  [[nodiscard]] std::size_t length() const { return close - open + 1; }
};

// In the order of their ends, so inner ones first.
[[nodiscard]] inline std::vector<Brackets> loops_in(std::string_view text) {
  std::vector<Brackets> loops;
  std::vector<std::size_t> open;
  for (std::size_t place = 0; place < text.size(); ++place) {
    if (text[place] == '[') {
      open.push_back(place);
    } else if (text[place] == ']' && !open.empty()) {
      loops.push_back({open.back(), place});
      open.pop_back();
    }
  }
  return loops;
}

// The first position from `place` on that is not inside a character.
[[nodiscard]] inline std::size_t boundary(std::string_view text, std::size_t place) {
  while (place < text.size() && (text[place] & 0xC0) == 0x80) {
    ++place;
  }
  return place;
}

}  // namespace esodiff::brainfuck::code
