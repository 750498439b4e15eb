// What the reference can tell from a program's drawing, before the car moves. The streets are the
// open cells that are joined to the car's; a block is a 2x2 square of them, named by its top left.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "interpreters/core/grid.hpp"

namespace esodiff::streetcode {

class TownSurvey {
 public:
  // A turn is a corner or a junction. Its zone is its block, and the next cell of each lane.
  enum Mark : std::uint8_t {
    street = 1,
    in_zone = 2,
    in_zone_with_command = 4,  // Other than `U`.
    in_zone_with_u_turn = 8,
  };
  // From block to block. Interpreters look up to three cells ahead and aside for a junction's
  // `+`, so four cells part two turns; and a road needs three to have walls of its own.
  static constexpr int turn_to_turn = 6;
  static constexpr int turn_to_dead_end = 3;

  [[nodiscard]] static constexpr bool is_wall(char32_t cell) {
    return cell == U'+' || cell == U'-' || cell == U'|';
  }

  // `grid` must outlive the calls that follow.
  void reset(const Grid& grid, Position car);

  [[nodiscard]] bool is_open(Position cell) const {
    return is_on_grid(cell) && !is_wall(grid_->at(cell));
  }
  // Whether some block holds the cell.
  [[nodiscard]] bool is_two_wide(Position cell) const;

  // Each of these gives the first such place in reading order.
  [[nodiscard]] std::optional<Position> wide_square();
  [[nodiscard]] std::optional<Position> single_lane();
  [[nodiscard]] std::optional<Position> odd_wall();
  [[nodiscard]] std::optional<Position> close_turn();

  void mark_zones();
  [[nodiscard]] bool has(Position cell, Mark mark) const {
    return is_on_grid(cell) && (marks_[index_of(cell)] & mark) != 0;
  }

 private:
  [[nodiscard]] bool is_on_grid(Position cell) const {
    return cell.x >= 0 && cell.x < grid_->width() && cell.y >= 0 && cell.y < grid_->height();
  }
  [[nodiscard]] std::size_t index_of(Position cell) const {
    return static_cast<std::size_t>(cell.y) * grid_->width() + cell.x;
  }
  [[nodiscard]] bool is_block(Position corner) const;
  [[nodiscard]] bool is_turn(Position block) const;
  [[nodiscard]] bool is_crowded(Position turn) const;
  [[nodiscard]] bool is_enclosed(Position cell) const;
  [[nodiscard]] char32_t wall_for(Position cell) const;
  void mark_zone(Position turn);
  void flood_streets();
  std::optional<Position> first_cell(const auto& is_wanted);

  const Grid* grid_ = nullptr;
  Position car_;
  std::vector<std::uint8_t> marks_;  // Empty until the streets are flooded.
  std::vector<Position> frontier_;
};

}  // namespace esodiff::streetcode
