#include "fuzz/streetcode/driving.hpp"

#include <algorithm>

namespace esodiff::streetcode {

void OpenCells::assign(const Sketch& sketch) {
  static constexpr auto openness = [] {
    std::array<std::uint8_t, 256> all{};
    for (char32_t cell = 0; cell < all.size(); ++cell) {
      all[cell] = is_wall_cell(cell) ? 0 : 1;
    }
    return all;
  }();
  const int width = sketch.width();
  stride_ = width + 2 * margin;
  moves_ = {1, stride_, -1, -stride_, 1};
  cells_.assign(static_cast<std::size_t>(stride_) * (sketch.height() + 2 * margin), 0);
  for (int y = 0; y < sketch.height(); ++y) {
    std::ranges::transform(sketch.row(y), &cells_[index_of({0, y})],
                           [](char cell) { return openness[static_cast<unsigned char>(cell)]; });
  }
}

int Driver::drive(const OpenCells& map, bool takes_second, bool from_right) {
  if (owes_left_turn) {
    *this = {beside(0, -1), turned(heading, -1)};
    return 0;
  }
  if (is_at_dead_end(map)) {
    turn_back();
    return 0;
  }
  if (roads(map) == straight) [[likely]] {
    at = moved(at, heading);
    return 1;
  }
  int most_roads = 0;
  // Only a street that is too wide has a road on the right all the way round.
  for (int turns = 0; turns < 4; ++turns) {
    unsigned choices = roads(map);
    const int count = std::popcount(choices);
    most_roads = std::max(most_roads, count);
    if (count >= 2) {
      const int rank = takes_second ? 1 : 0;
      for (int passed = from_right ? count - 1 - rank : rank; passed > 0; --passed) {
        choices &= choices - 1;
      }
    }
    if (choices != right) {
      owes_left_turn = (choices & left) != 0;
      break;
    }
    heading = turned(heading, 1);
  }
  at = beside(1, 0);
  return most_roads;
}

}  // namespace esodiff::streetcode
