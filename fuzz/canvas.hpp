// A program as ragged rows of code points, for editing. Its text always ends rows with LF.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "interpreters/core/grid.hpp"

namespace esodiff {

struct Canvas {
  std::vector<std::u32string> rows;
  bool has_final_line_ending = false;

  Canvas() = default;
  explicit Canvas(std::string_view text);

  [[nodiscard]] std::string text() const;

  [[nodiscard]] int height() const { return static_cast<int>(rows.size()); }
  [[nodiscard]] int width() const;
  // False for padding.
  [[nodiscard]] bool has(Position cell) const;
  // A space for padding and for cells off the canvas.
  [[nodiscard]] char32_t at(Position cell) const { return has(cell) ? rows[cell.y][cell.x] : U' '; }
  // Grows to the right and downwards as needed.
  void set(Position cell, char32_t value);

  void pad(char32_t filler = U' ');
  void erase_rows(int first, int count = 1);
  void erase_columns(int first, int count = 1);
  // Rows that end before the column stay as they are.
  void insert_column(int x, char32_t filler);
  void duplicate_column(int x);

  // Both move cells without changing them, and pad first.
  [[nodiscard]] Canvas rotated_clockwise() const;
  [[nodiscard]] Canvas mirrored() const;
  // Replaces each cell that occurs in `from` by the one at the same position in `to`.
  void translate(std::u32string_view from, std::u32string_view to);
};

}  // namespace esodiff
