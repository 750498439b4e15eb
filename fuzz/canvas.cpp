#include "fuzz/canvas.hpp"

#include <algorithm>

#include "interpreters/core/text.hpp"

namespace esodiff {

Canvas::Canvas(std::string_view text) {
  const Grid grid(text);
  has_final_line_ending = grid.has_final_line_ending();
  rows.resize(grid.height());
  for (int y = 0; y < grid.height(); ++y) {
    rows[y].resize(grid.row(y).size());
    for (int x = 0; x < std::ssize(rows[y]); ++x) {
      rows[y][x] = grid.at({x, y});
    }
  }
}

std::string Canvas::text() const {
  std::string joined;
  for (const std::u32string& row : rows) {
    joined += encode_utf8(row);
    joined += '\n';
  }
  // An empty last row exists only through its line ending.
  if (!has_final_line_ending && !rows.empty() && !rows.back().empty()) {
    joined.pop_back();
  }
  return joined;
}

int Canvas::width() const {
  std::size_t longest = 0;
  for (const std::u32string& row : rows) {
    longest = std::max(longest, row.size());
  }
  return static_cast<int>(longest);
}

bool Canvas::has(Position cell) const {
  return cell.y >= 0 && cell.y < height() && cell.x >= 0 && cell.x < std::ssize(rows[cell.y]);
}

void Canvas::set(Position cell, char32_t value) {
  rows.resize(std::max(height(), cell.y + 1));
  std::u32string& row = rows[cell.y];
  row.resize(std::max<std::size_t>(row.size(), cell.x + 1), U' ');
  row[cell.x] = value;
}

void Canvas::pad(char32_t filler) {
  const int longest = width();
  for (std::u32string& row : rows) {
    row.resize(longest, filler);
  }
}

void Canvas::erase_rows(int first, int count) {
  rows.erase(rows.begin() + std::min(first, height()),
             rows.begin() + std::min(first + count, height()));
}

void Canvas::erase_columns(int first, int count) {
  for (std::u32string& row : rows) {
    if (first < std::ssize(row)) {
      row.erase(first, count);
    }
  }
}

void Canvas::insert_column(int x, char32_t filler) {
  for (std::u32string& row : rows) {
    if (x <= std::ssize(row)) {
      row.insert(x, 1, filler);
    }
  }
}

void Canvas::duplicate_column(int x) {
  for (std::u32string& row : rows) {
    if (x < std::ssize(row)) {
      row.insert(x, 1, row[x]);
    }
  }
}

Canvas Canvas::rotated_clockwise() const {
  Canvas rotated;
  rotated.has_final_line_ending = has_final_line_ending;
  rotated.rows.resize(width());
  for (int x = 0; x < rotated.height(); ++x) {
    for (int y = height() - 1; y >= 0; --y) {
      rotated.rows[x] += at({x, y});
    }
  }
  return rotated;
}

Canvas Canvas::mirrored() const {
  Canvas mirror = *this;
  mirror.pad();
  for (std::u32string& row : mirror.rows) {
    std::ranges::reverse(row);
  }
  return mirror;
}

void Canvas::translate(std::u32string_view from, std::u32string_view to) {
  for (std::u32string& row : rows) {
    for (char32_t& cell : row) {
      if (const std::size_t position = from.find(cell); position != std::u32string_view::npos) {
        cell = to[position];
      }
    }
  }
}

}  // namespace esodiff
