#include "fuzz/streetcode/town.hpp"

#include <algorithm>
#include <array>

#include "fuzz/streetcode/drawing.hpp"

namespace esodiff::streetcode {

Position Town::dig(Position block, Heading heading, int length) {
  const Position end = moved(block, heading, length);
  streets_.emplace_back(Position{std::min(block.x, end.x), std::min(block.y, end.y)},
                        Position{std::max(block.x, end.x) + 1, std::max(block.y, end.y) + 1});
  return end;
}

Driver Town::draw(Position block, Heading heading) {
  auto [least, most] = streets_.front();
  for (const auto& [from, to] : streets_) {
    least = {std::min(least.x, from.x), std::min(least.y, from.y)};
    most = {std::max(most.x, to.x), std::max(most.y, to.y)};
  }
  const Position origin{least.x - 1, least.y - 1};
  sketch_.reset(most.x - origin.x + 2, most.y - origin.y + 2);
  std::ranges::fill(sketch_.cells(), ' ');
  for (const auto& [from, to] : streets_) {
    for (int y = from.y; y <= to.y; ++y) {
      std::ranges::fill(sketch_.row(y - origin.y).subspan(from.x - origin.x, to.x - from.x + 1),
                        Sketch::undecided);
    }
  }
  draw_walls();
  map_.assign(sketch_);

  constexpr std::array<Position, 4> rear_right{{{0, 1}, {0, 0}, {1, 0}, {1, 1}}};
  const Position corner = rear_right[static_cast<std::size_t>(heading)];
  const Driver driver{{block.x - origin.x + corner.x, block.y - origin.y + corner.y}, heading};
  sketch_[driver.at] = 'C';
  grid_.assign(text());
  survey_.reset(grid_, driver.at);
  survey_.mark_zones();
  return driver;
}

void Town::draw_walls() {
  const auto is_street = [&](Position cell) {
    return sketch_.contains(cell) && sketch_[cell] == Sketch::undecided;
  };
  for (int y = 0; y < sketch_.height(); ++y) {
    for (int x = 0; x < sketch_.width(); ++x) {
      const auto either = [&](int dx, int dy) {
        return is_street({x + dx, y + dy}) || is_street({x - dx, y - dy});
      };
      if (!is_street({x, y})) {
        sketch_[{x, y}] = wall_between(either(0, 1), either(1, 0), either(1, 1) || either(1, -1));
      }
    }
  }
}

std::string Town::text() const {
  std::string rows;
  for (int y = 0; y < sketch_.height(); ++y) {
    for (int x = 0; x < sketch_.width(); ++x) {
      rows += sketch_[{x, y}] == Sketch::undecided ? ' ' : sketch_[{x, y}];
    }
    rows.erase(rows.find_last_not_of(' ') + 1) += '\n';
  }
  return rows;
}

}  // namespace esodiff::streetcode
