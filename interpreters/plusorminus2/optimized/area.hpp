// PlusOrMinus 2's auto-formatting: the top-left rectangle of the source that is the program.
#pragma once

#include <vector>

#include "interpreters/plusorminus2/language.hpp"

namespace esodiff::plusorminus2::optimized {

class Area {
 public:
  // Reads only the ends of rows, and as many rows from the bottom as it takes.
  void measure(const Grid& grid, const Readings& readings);

  // No row of the grid is shorter than this.
  [[nodiscard]] int width() const { return width_; }

  [[nodiscard]] bool contains(Position cell) const {
    return static_cast<unsigned>(cell.x) < static_cast<unsigned>(width_) &&
           static_cast<unsigned>(cell.y) < static_cast<unsigned>(height_);
  }

 private:
  int width_ = 0;
  int height_ = 0;
  std::vector<std::uint8_t> column_has_ended_;
};

}  // namespace esodiff::plusorminus2::optimized
