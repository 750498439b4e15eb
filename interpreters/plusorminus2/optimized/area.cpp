#include "interpreters/plusorminus2/optimized/area.hpp"

#include <algorithm>

namespace esodiff::plusorminus2::optimized {
namespace {

bool is_blank(char32_t cell, bool unicode) {
  if (cell <= U' ') {
    return cell >= (unicode ? U'\x1C' : U' ') || (cell >= U'\t' && cell <= U'\r');
  }
  constexpr std::u32string_view scattered = U"\x85\xA0\x1680\x2028\x2029\x202F\x205F\x3000";
  return unicode &&
         ((cell >= 0x2000 && cell <= 0x200A) || scattered.find(cell) != std::u32string_view::npos);
}

}  // namespace

void Area::measure(const Grid& grid, const Readings& readings) {
  const bool unicode = readings.is(WhiteSpace::unicode);
  const bool has_empty_row = readings.is(FinalNewline::opens_row) && grid.has_final_line_ending();
  width_ = has_empty_row ? 0 : grid.width();
  for (int y = 0; y < grid.height(); ++y) {
    auto length = static_cast<int>(grid.row(y).size());
    while (length > 0 && is_blank(grid.at({length - 1, y}), unicode)) {
      --length;
    }
    width_ = std::min(width_, length);
  }

  // Going up, the shortest column is the last to show a character.
  const int columns = readings.is(ColumnsMeasured::all) ? grid.width() : width_;
  column_has_ended_.assign(columns, 0);
  int blank_columns = columns;
  for (height_ = grid.height(); height_ > 0; --height_) {
    const int y = height_ - 1;
    const int length = std::min(columns, static_cast<int>(grid.row(y).size()));
    for (int x = 0; x < length; ++x) {
      if (column_has_ended_[x] == 0 && !is_blank(grid.at({x, y}), unicode)) {
        column_has_ended_[x] = 1;
        --blank_columns;
      }
    }
    if (blank_columns == 0) {
      break;
    }
  }
}

}  // namespace esodiff::plusorminus2::optimized
