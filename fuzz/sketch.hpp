// A grid that a generator lays down cell by cell. Unlike a Canvas it has a fixed size and one byte
// a cell, and it reuses its buffer, because it is filled anew for every case.
#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>

#include "fuzz/toolkit.hpp"

namespace esodiff {

[[nodiscard]] constexpr Heading turned(Heading heading, std::int64_t right_turns) {
  return static_cast<Heading>((static_cast<std::int64_t>(heading) + right_turns) & 3);
}

[[nodiscard]] constexpr bool is_horizontal(Heading heading) {
  return heading == Heading::east || heading == Heading::west;
}

[[nodiscard]] constexpr Position moved(Position from, Heading heading, int cells = 1) {
  const int signed_cells = cells * (1 - (static_cast<int>(heading) & 2));
  const int down = signed_cells * (static_cast<int>(heading) & 1);
  return {from.x + signed_cells - down, from.y + down};
}

class Sketch {
 public:
  // Written as a space, or not at all at the end of a row.
  static constexpr char undecided = '\0';

  // Stand-ins for one cell each, which write() spells out. No language has a command among them.
  [[nodiscard]] static char odd_cell(Random& random, Audience audience);
  [[nodiscard]] static char unicode_space(Random& random);

  void reset(int width, int height);

  [[nodiscard]] int width() const { return width_; }
  [[nodiscard]] int height() const { return height_; }
  [[nodiscard]] bool contains(Position cell) const {
    return static_cast<unsigned>(cell.x) < static_cast<unsigned>(width_) &&
           static_cast<unsigned>(cell.y) < static_cast<unsigned>(height_);
  }
  [[nodiscard]] int index_of(Position cell) const { return cell.y * width_ + cell.x; }
  [[nodiscard]] char& operator[](Position cell) { return cells_[index_of(cell)]; }
  [[nodiscard]] char operator[](Position cell) const { return cells_[index_of(cell)]; }
  [[nodiscard]] std::span<char> row(int y) { return cells().subspan(index_of({0, y}), width_); }
  [[nodiscard]] std::span<const char> row(int y) const {
    return std::span(cells_).subspan(index_of({0, y}), width_);
  }
  [[nodiscard]] std::span<char> cells() { return cells_; }

  // Rows end with LF, or now and then for Audience::engines with CRLF, CR or a mixture.
  void write(Random& random, Audience audience, bool has_final_line_ending,
             std::string& program) const;

 private:
  std::string cells_;
  int width_ = 0;
  int height_ = 0;
};

// The cells that one case draws from. Leaving some kinds out and favouring others reaches states
// that an even mix never does (swarm testing).
class Mix {
 public:
  // Repeat a cell, side by side, to make it likelier. Takes 1 to 32 cells.
  void reset(Random& random, std::string_view cells);

  [[nodiscard]] char draw(Random& random) const { return cells_[random.below(size_)]; }

 private:
  std::array<char, 96> cells_{};
  std::size_t size_ = 0;
};

}  // namespace esodiff
