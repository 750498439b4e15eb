#include "fuzz/sketch.hpp"

#include <algorithm>

namespace esodiff {
namespace {

// The stand-in 0x80 + n is the nth of these. Each group is a range.
constexpr auto spellings = std::to_array<std::string_view>({
    // White space in Unicode alone, with both ends of each range.
    "\x1c",
    "\x1f",
    "\u0085",
    "\u00a0",
    "\u1680",
    "\u2000",
    "\u200a",
    "\u2028",
    "\u2029",
    "\u202f",
    "\u205f",
    "\u3000",
    // Their neighbours, and code points whose low byte is a command.
    "\b",
    "\x0e",
    "\x1b",
    "\u1fff",
    "\u200b",
    "\u00e9",
    "\u2588",
    "\u012b",
    "\u012d",
    "\u014e",
    "\u0152",
    "\t",
    "\v",
    "\f",
    "\x7f",
    "\U0001F422",
    "\U0001F42B",
    "\U00010000",
    "\U0001F422",
    // Not for other interpreters: a NUL, and a byte that is not UTF-8.
    std::string_view("\0", 1),
    "\xff",
});
constexpr int first_stand_in = 0x80;
constexpr int unicode_spaces = 12;
constexpr int portable_spellings = std::ssize(spellings) - 2;

void append_cells(std::string_view cells, std::string& program) {
  for (const char cell : cells) {
    const int code = static_cast<unsigned char>(cell);
    if (code >= first_stand_in) {
      program += spellings.at(code - first_stand_in);
    } else {
      program += cell == Sketch::undecided ? ' ' : cell;
    }
  }
}

}  // namespace

char Sketch::odd_cell(Random& random, Audience audience) {
  const int kinds = audience != Audience::engines ? portable_spellings : std::ssize(spellings);
  return static_cast<char>(first_stand_in +
                           random.between(random.one_in(3) ? 0 : unicode_spaces, kinds - 1));
}

char Sketch::unicode_space(Random& random) {
  return static_cast<char>(first_stand_in + random.below(unicode_spaces));
}

void Sketch::reset(int width, int height) {
  width_ = width;
  height_ = height;
  cells_.assign(static_cast<std::size_t>(width) * height, undecided);
}

void Sketch::write(Random& random, Audience audience, bool has_final_line_ending,
                   std::string& program) const {
  static constexpr std::array<std::string_view, 3> endings{"\n", "\r\n", "\r"};
  constexpr int mixed = 3;
  const int style = audience == Audience::engines && random.one_in(16) ? random.between(1, 3) : 0;
  program.clear();
  for (int y = 0; y < height_; ++y) {
    std::string_view line = std::string_view(cells_).substr(index_of({0, y}), width_);
    line = line.substr(0, line.find_last_not_of(undecided) + 1);
    if (std::ranges::all_of(line, [](char cell) { return static_cast<signed char>(cell) > 0; })) {
      program += line;
    } else {
      append_cells(line, program);
    }
    // An empty last row exists only through its line ending.
    if (y + 1 < height_ || has_final_line_ending || line.empty()) {
      program += endings[style == mixed ? random.below(endings.size()) : style];
    }
  }
}

void Mix::reset(Random& random, std::string_view cells) {
  static constexpr std::array copies{0, 1, 1, 3};
  std::uint64_t choices = random.next();
  size_ = 0;
  char previous = cells.front();
  for (const char cell : cells) {
    choices >>= cell == previous ? 0 : 2;
    previous = cell;
    cells_.at(size_ + 2) = cells_[size_ + 1] = cells_[size_] = cell;
    size_ += copies[choices & 3];
  }
  if (size_ == 0) {
    cells_[size_++] = random.pick(cells);
  }
}

}  // namespace esodiff
