// A town drawn as the description's examples are, from straight streets of any length. Unlike a
// StreetNetwork it does not keep them apart: whoever digs does, by TownSurvey's distances.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "fuzz/streetcode/driving.hpp"
#include "interpreters/streetcode/town_survey.hpp"

namespace esodiff::streetcode {

class Town {
 public:
  // From one block to another, both named by their top-left cells. Returns the latter.
  Position dig(Position block, Heading heading, int length);

  // Walls the streets and leaves them undecided, but for the car at the rear of this block.
  Driver draw(Position block, Heading heading);

  [[nodiscard]] Sketch& cells() { return sketch_; }
  [[nodiscard]] const OpenCells& map() const { return map_; }
  // Whether a command may stand there, as far as the turns go.
  [[nodiscard]] bool is_clear_of_turns(Position cell) const {
    return !survey_.has(cell, TownSurvey::in_zone);
  }
  // Each row ends with LF, and none with a space.
  [[nodiscard]] std::string text() const;

 private:
  void draw_walls();

  std::vector<std::pair<Position, Position>> streets_;  // The least and the greatest cell of each.
  Sketch sketch_;
  OpenCells map_;
  Grid grid_;
  TownSurvey survey_;
};

}  // namespace esodiff::streetcode
