#include "fuzz/streetcode/network.hpp"

#include <algorithm>

#include "fuzz/streetcode/drawing.hpp"

namespace esodiff::streetcode {

Position StreetNetwork::reset() {
  rows_ = {};
  blocks_.clear();
  least_ = most_ = {side / 2, side / 2};
  open(least_);
  return least_;
}

bool StreetNetwork::open(Position block) {
  // The margin keeps the border and its neighbours within the rows.
  if (std::min(block.x, block.y) < 2 || std::max(block.x, block.y) > side - 4) {
    return false;
  }
  const std::uint32_t upper = rows_[block.y] | 3U << block.x;
  const std::uint32_t lower = rows_[block.y + 1] | 3U << block.x;
  const std::array near{rows_[block.y - 2], rows_[block.y - 1], upper, lower,
                        rows_[block.y + 2], rows_[block.y + 3]};
  for (std::size_t top = 0; top + 2 < near.size(); ++top) {
    const std::uint32_t tall = near[top] & near[top + 1] & near[top + 2];
    if ((tall & tall >> 1 & tall >> 2) != 0) {
      return false;
    }
  }
  rows_[block.y] = upper;
  rows_[block.y + 1] = lower;
  blocks_.push_back(block);
  least_ = {std::min(least_.x, block.x), std::min(least_.y, block.y)};
  most_ = {std::max(most_.x, block.x), std::max(most_.y, block.y)};
  return true;
}

Position StreetNetwork::dig(Position block, Heading heading, int length) {
  for (; length > 0 && open(moved(block, heading)); --length) {
    block = moved(block, heading);
  }
  return block;
}

Position StreetNetwork::draw(bool has_border, Sketch& sketch) const {
  const int border = has_border ? 1 : 0;
  const Position origin{least_.x - border, least_.y - border};
  sketch.reset(most_.x - origin.x + 2 + border, most_.y - origin.y + 2 + border);
  for (int y = 0; y < sketch.height(); ++y) {
    const std::uint32_t streets = rows_[origin.y + y];
    const std::uint32_t upright = rows_[origin.y + y - 1] | rows_[origin.y + y + 1];
    const std::uint32_t beside = streets << 1 | streets >> 1;
    const std::uint32_t corners = upright << 1 | upright >> 1;
    int x = origin.x;
    for (char& cell : sketch.row(y)) {
      const char wall = wall_between(upright >> x & 1, beside >> x & 1, corners >> x & 1);
      cell = (streets >> x++ & 1) != 0 ? Sketch::undecided : wall;
    }
  }
  return origin;
}

}  // namespace esodiff::streetcode
