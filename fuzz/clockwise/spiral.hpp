// A path from the top-left cell and back, which winds inwards and leaves by the first column. It
// holds a straight list of commands in a small rectangle. With one lap it is a plain ring.
#pragma once

#include <string>
#include <vector>

#include "interpreters/core/grid.hpp"

namespace esodiff::clockwise {

class Spiral {
 public:
  struct Stop {
    Position cell;
    bool is_corner;
  };

  // Needs a width and a height of at least twice `laps`.
  Spiral(int width, int height, int laps);

  // In the PC's order, without the cells where the path crosses itself.
  [[nodiscard]] const std::vector<Stop>& stops() const { return stops_; }
  [[nodiscard]] std::size_t straight_stops() const;

  void set(Position cell, char command) { text_[cell.y * stride_ + cell.x] = command; }
  // Rows of one length, without a final line ending. A cell that was not set is a space.
  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  std::vector<Stop> stops_;
  std::size_t stride_;
  std::string text_;
};

}  // namespace esodiff::clockwise
