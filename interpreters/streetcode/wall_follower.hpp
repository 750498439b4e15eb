// How the car drives under `one-lane=driven` and `wide-street=driven`. It knows no lanes: it keeps
// a wall at its right hand, and leaves that only for a side road that opens between two `+`.
#pragma once

#include <functional>
#include <optional>

#include "interpreters/core/grid.hpp"
#include "interpreters/core/outcome.hpp"

namespace esodiff::streetcode {

class WallFollower {
 public:
  // Given how many roads there are, says which to take, counted from the driver's left.
  using Chooser = std::function<int(int roads)>;

  // `grid` must outlive the run.
  WallFollower(const Grid& grid, Position car);

  [[nodiscard]] Position at() const { return at_; }
  [[nodiscard]] Heading heading() const { return heading_; }

  // On the spot.
  void turn_round();
  // Moves one cell. False for a car that is walled in.
  bool drive(const Chooser& choose);

 private:
  [[nodiscard]] char32_t sees(int forward, int rightward) const;
  [[nodiscard]] bool sees_open(int forward, int rightward) const;
  [[nodiscard]] bool can_go(int turn) const;
  [[nodiscard]] int width_of_side_road(int side) const;
  [[nodiscard]] std::optional<int> turn_at_junction(const Chooser& choose);
  [[nodiscard]] std::optional<int> next_turn(const Chooser& choose);

  const Grid* grid_;
  Position at_;
  Heading heading_ = Heading::south;
  std::optional<int> cells_to_left_turn_;
  bool is_crossing_ = false;  // Then it goes straight on until it has a wall at its right again.
};

}  // namespace esodiff::streetcode
