// A street network, dug one 2x2 block at a time. A block is named by its top-left cell. No street
// gets wider than two cells, however the digs meet.
#pragma once

#include <array>
#include <vector>

#include "fuzz/sketch.hpp"

namespace esodiff::streetcode {

class StreetNetwork {
 public:
  // Leaves one open block, and returns it.
  Position reset();

  // Goes on for `length` blocks, or until the street would be too wide. Returns the last block.
  Position dig(Position block, Heading heading, int length);

  [[nodiscard]] Position any_block(Random& random) const { return random.pick_from(blocks_); }

  // Leaves the streets undecided. Without a border, the edge of the grid is the outer wall.
  // Returns where the Sketch's top-left cell lies in the network.
  Position draw(bool has_border, Sketch& sketch) const;

 private:
  static constexpr int side = 32;

  bool open(Position block);

  std::array<std::uint32_t, side> rows_{};  // Bit x is set when that cell is open.
  std::vector<Position> blocks_;
  Position least_;
  Position most_;
};

}  // namespace esodiff::streetcode
