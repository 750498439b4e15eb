// Source text split into rows of cells, one cell a code point. LF, CRLF and CR each end a row, and
// a final line ending opens no new one. A byte that is not UTF-8 is one U+FFFD cell.
#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace esodiff {

// Zero-based; messages add one to each.
struct Position {
  int x = 0;
  int y = 0;

  bool operator==(const Position&) const = default;
};

class Grid {
 public:
  // Stands for each non-ASCII cell in row().
  static constexpr char non_ascii = '\x80';

  Grid() = default;
  explicit Grid(std::string_view text) { assign(text); }

  // Reuses the buffers. Throws LimitExceeded past limits::source.
  void assign(std::string_view text);

  [[nodiscard]] int height() const { return static_cast<int>(rows_.size()); }
  // The length of the longest row.
  [[nodiscard]] int width() const { return width_; }
  [[nodiscard]] std::uint64_t padded_area() const { return rows_.size() * width_; }
  [[nodiscard]] bool has_final_line_ending() const { return has_final_line_ending_; }

  [[nodiscard]] bool has_carriage_return() const { return cells_.find('\r') != std::string::npos; }
  // All of the source, line endings included.
  [[nodiscard]] std::u32string text() const;

  // One byte a cell, without padding.
  [[nodiscard]] std::string_view row(int y) const {
    return {cells_.data() + rows_[y].start, rows_[y].length};
  }

  // Needs 0 <= x and 0 <= y < height(). Past the end of its row a cell is a space.
  [[nodiscard]] char32_t at(Position cell) const {
    const Row line = rows_[cell.y];
    if (static_cast<std::uint32_t>(cell.x) >= line.length) {
      return U' ';
    }
    const char byte = cells_[line.start + cell.x];
    return byte == non_ascii ? code_points_[line.start + cell.x] : static_cast<char32_t>(byte);
  }

  // Replaces a cell within its row, for observers that choose cells as execution reaches them.
  void set(Position cell, char ascii) { cells_[rows_[cell.y].start + cell.x] = ascii; }

 private:
  struct Row {
    std::uint32_t start;
    std::uint32_t length;
  };

  void decode(std::string_view text);

  std::string cells_;
  std::u32string code_points_;  // Parallel to cells_; filled only for text that is not ASCII.
  std::vector<Row> rows_;
  int width_ = 0;
  bool has_final_line_ending_ = false;
};

}  // namespace esodiff
