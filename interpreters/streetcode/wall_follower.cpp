#include "interpreters/streetcode/wall_follower.hpp"

#include <array>

#include "interpreters/core/reference_engine.hpp"
#include "interpreters/streetcode/town_survey.hpp"

namespace esodiff::streetcode {

// Turns and sides are clockwise quarter turns here: -1 is left, and 1 is right.

WallFollower::WallFollower(const Grid& grid, Position car) : grid_(&grid), at_(car) {
  for (const Heading heading : {Heading::north, Heading::east, Heading::south, Heading::west}) {
    heading_ = heading;
    if (can_go(0) && !can_go(1)) {
      return;
    }
  }
  heading_ = Heading::south;
}

char32_t WallFollower::sees(int forward, int rightward) const {
  const Position cell = reference::ahead(reference::ahead(at_, heading_, forward),
                                         reference::turned(heading_, 1), rightward);
  const bool is_on_grid =
      cell.x >= 0 && cell.x < grid_->width() && cell.y >= 0 && cell.y < grid_->height();
  return is_on_grid ? grid_->at(cell) : U'|';
}

bool WallFollower::sees_open(int forward, int rightward) const {
  return !TownSurvey::is_wall(sees(forward, rightward));
}

bool WallFollower::can_go(int turn) const {
  return turn % 2 == 0 ? sees_open(1 - turn, 0) : sees_open(0, turn);
}

// Of one that begins level with the car; 0 if there is none.
int WallFollower::width_of_side_road(int side) const {
  // As far as the published interpreter is seen to notice one.
  constexpr int farthest_wall = 3;
  constexpr int widest_road = 6;
  for (int away = side; away * side <= farthest_wall && sees_open(0, away); away += side) {
    if (!sees_open(-1, away)) {
      int width = 1;
      while (width < widest_road && sees_open(width, away)) {
        ++width;
      }
      return sees(-1, away) == U'+' && sees(width, away) == U'+' ? width : 0;
    }
  }
  return 0;
}

std::optional<int> WallFollower::turn_at_junction(const Chooser& choose) {
  const int left_width = width_of_side_road(-1);
  std::array<int, 3> turns{};
  int roads = 0;
  for (const int turn : {-1, 0, 1}) {
    if (turn == 0 ? can_go(0) : width_of_side_road(turn) > 0) {
      turns[roads++] = turn;
    }
  }
  if (roads < 2) {
    return std::nullopt;
  }
  const int turn = turns[choose(roads)];
  is_crossing_ = turn != 1;
  if (turn == -1 && left_width > 1 && can_go(0)) {
    // The right-hand lane of that road is its far one.
    cells_to_left_turn_ = left_width - 1;
    return 0;
  }
  return turn;
}

std::optional<int> WallFollower::next_turn(const Chooser& choose) {
  if (cells_to_left_turn_) {
    const int turn = --*cells_to_left_turn_ == 0 ? -1 : 0;
    if (turn == -1 || !can_go(turn)) {
      cells_to_left_turn_.reset();
    }
    if (can_go(turn)) {
      return turn;
    }
  }
  is_crossing_ = is_crossing_ && can_go(0) && can_go(1);
  if (is_crossing_) {
    return 0;
  }
  if (const std::optional<int> turn = turn_at_junction(choose)) {
    return turn;
  }
  for (const int turn : {1, 0, -1, 2}) {
    if (can_go(turn)) {
      return turn;
    }
  }
  return std::nullopt;
}

void WallFollower::turn_round() {
  heading_ = reference::turned(heading_, 2);
  cells_to_left_turn_.reset();
  is_crossing_ = false;
}

bool WallFollower::drive(const Chooser& choose) {
  const std::optional<int> turn = next_turn(choose);
  if (turn) {
    heading_ = reference::turned(heading_, *turn);
    at_ = reference::ahead(at_, heading_);
  }
  return turn.has_value();
}

}  // namespace esodiff::streetcode
