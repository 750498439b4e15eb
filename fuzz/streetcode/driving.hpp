// The rules of the road. They steer the generator and name moves; no Outcome comes from them.
#pragma once

#include <bit>
#include <optional>
#include <vector>

#include "fuzz/sketch.hpp"

namespace esodiff::streetcode {

[[nodiscard]] constexpr bool is_wall_cell(char32_t cell) {
  return cell == U'+' || cell == U'-' || cell == U'|';
}

// 1 for an open cell and 0 for a wall. A margin of walls lets the car look without a branch.
class OpenCells {
 public:
  void assign(const Sketch& sketch);

  [[nodiscard]] unsigned operator[](Position cell) const { return cells_[index_of(cell)]; }
  // The same for a cell that is counted from a car.
  [[nodiscard]] unsigned seen_from(Position car, Heading heading, int forward,
                                   int rightward) const {
    const auto way = static_cast<std::size_t>(heading);
    return cells_[index_of(car) + forward * moves_[way] + rightward * moves_[way + 1]];
  }

 private:
  static constexpr int margin = 2;

  [[nodiscard]] int index_of(Position cell) const {
    return (cell.y + margin) * stride_ + cell.x + margin;
  }

  std::vector<std::uint8_t> cells_;
  int stride_ = 0;
  std::array<int, 5> moves_{};  // By Heading, and the first again.
};

struct Driver {
  // The members of a set of roads.
  static constexpr unsigned left = 1;
  static constexpr unsigned straight = 2;
  static constexpr unsigned right = 4;

  Position at;
  Heading heading = Heading::east;
  bool owes_left_turn = false;

  bool operator==(const Driver&) const = default;

  // Nothing when the cell is in no right-hand lane.
  [[nodiscard]] static std::optional<Driver> starting_at(const OpenCells& map, Position cell) {
    for (int turns = 0; turns < 4; ++turns) {
      const Driver driver{cell, turned(Heading::east, turns)};
      if (driver.sees_open(map, 0, -1) == 1 && !driver.is_at_dead_end(map) &&
          driver.sees_open(map, 0, 1) == 0) {
        return driver;
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] Position beside(int forward, int rightward) const {
    static constexpr std::array eastward{1, 0, -1, 0, 1};
    const int dx = eastward[static_cast<int>(heading)];
    const int dy = -eastward[static_cast<int>(heading) + 1];
    return {at.x + forward * dx - rightward * dy, at.y + forward * dy + rightward * dx};
  }

  // 1 or 0.
  [[nodiscard]] unsigned sees_open(const OpenCells& map, int forward, int rightward) const {
    return map.seen_from(at, heading, forward, rightward);
  }

  [[nodiscard]] bool is_at_dead_end(const OpenCells& map) const {
    return (sees_open(map, 1, 0) & sees_open(map, 1, -1)) == 0;
  }

  [[nodiscard]] unsigned roads(const OpenCells& map) const {
    return (sees_open(map, 0, -2) & sees_open(map, 1, -2)) * left |
           (sees_open(map, 2, 0) & sees_open(map, 2, -1)) * straight |
           (sees_open(map, 0, 1) & sees_open(map, 1, 1)) * right;
  }

  void turn_back() { *this = {beside(0, -1), turned(heading, 2)}; }

  // One move from any cell but `U`. A junction sends the car down its first or second road, counted
  // from the driver's left unless `from_right`. Returns how many roads the widest junction met had,
  // or else 0 or 1.
  int drive(const OpenCells& map, bool takes_second, bool from_right);
};

}  // namespace esodiff::streetcode
