#include "interpreters/streetcode/town_survey.hpp"

#include <algorithm>
#include <array>

#include "interpreters/core/reference_engine.hpp"

namespace esodiff::streetcode {

void TownSurvey::reset(const Grid& grid, Position car) {
  grid_ = &grid;
  car_ = car;
  marks_.clear();
}

void TownSurvey::flood_streets() {
  if (!marks_.empty()) {
    return;
  }
  marks_.resize(grid_->padded_area());
  marks_[index_of(car_)] = street;
  for (frontier_.assign(1, car_); !frontier_.empty();) {
    const Position from = frontier_.back();
    frontier_.pop_back();
    for (const Position move : reference::unit_moves) {
      const Position next{from.x + move.x, from.y + move.y};
      if (is_open(next) && !has(next, street)) {
        marks_[index_of(next)] = street;
        frontier_.push_back(next);
      }
    }
  }
}

std::optional<Position> TownSurvey::first_cell(const auto& is_wanted) {
  flood_streets();
  for (int y = 0; y < grid_->height(); ++y) {
    for (int x = 0; x < grid_->width(); ++x) {
      if (is_wanted(Position{x, y})) {
        return Position{x, y};
      }
    }
  }
  return std::nullopt;
}

bool TownSurvey::is_block(Position corner) const {
  const auto [x, y] = corner;
  return is_open(corner) && is_open({x + 1, y}) && is_open({x, y + 1}) && is_open({x + 1, y + 1});
}

bool TownSurvey::is_two_wide(Position cell) const {
  const auto [x, y] = cell;
  return is_block({x, y}) || is_block({x - 1, y}) || is_block({x, y - 1}) ||
         is_block({x - 1, y - 1});
}

// Every load asks this, and most need no flood for it.
std::optional<Position> TownSurvey::wide_square() {
  for (int y = 0; y + 2 < grid_->height(); ++y) {
    const auto is_open_column = [&](int x) {
      return !is_wall(grid_->at({x, y + 1})) && !is_wall(grid_->at({x, y})) &&
             !is_wall(grid_->at({x, y + 2}));
    };
    // From the right, since a wall there rules out the next two squares as well.
    for (int x = 0; x + 2 < grid_->width(); ++x) {
      if (!is_open_column(x + 2)) {
        x += 2;
      } else if (is_open_column(x + 1) && is_open_column(x)) {
        flood_streets();
        if (has({x, y}, street)) {
          return Position{x, y};
        }
      }
    }
  }
  return std::nullopt;
}

std::optional<Position> TownSurvey::single_lane() {
  return first_cell([&](Position cell) { return has(cell, street) && !is_two_wide(cell); });
}

bool TownSurvey::is_enclosed(Position cell) const {
  for (int around = 0; around < 9; ++around) {
    const Position next{cell.x - 1 + around % 3, cell.y - 1 + around / 3};
    if (!is_on_grid(next) || (is_open(next) && !has(next, street))) {
      return false;
    }
  }
  return true;
}

// What the examples would have on a cell that is no street. They share no wall between two
// streets, so no character is right for that.
char32_t TownSurvey::wall_for(Position cell) const {
  const auto streets = [&](int dx, int dy) {
    return static_cast<int>(has({cell.x + dx, cell.y + dy}, street)) +
           static_cast<int>(has({cell.x - dx, cell.y - dy}, street));
  };
  const int beside = streets(1, 0);
  const int above_or_below = streets(0, 1);
  if (beside == 2 || above_or_below == 2) {
    return U'\n';
  }
  if (beside != above_or_below) {
    return beside == 1 ? U'|' : U'-';
  }
  return beside + streets(1, 1) + streets(1, -1) > 0 ? U'+' : U' ';
}

std::optional<Position> TownSurvey::odd_wall() {
  return first_cell([&](Position cell) {
    if (has(cell, street)) {
      return !is_enclosed(cell);
    }
    return grid_->at(cell) != U' ' && grid_->at(cell) != wall_for(cell);
  });
}

bool TownSurvey::is_turn(Position block) const {
  const auto [x, y] = block;
  return has(block, street) && is_block(block) && (is_block({x, y - 1}) || is_block({x, y + 1})) &&
         (is_block({x - 1, y}) || is_block({x + 1, y}));
}

bool TownSurvey::is_crowded(Position turn) const {
  return std::ranges::any_of(reference::unit_moves, [&](Position move) {
    for (int distance = 1; distance < turn_to_turn; ++distance) {
      const Position block{turn.x + move.x * distance, turn.y + move.y * distance};
      if (!is_block(block)) {
        return distance > 1 && distance <= turn_to_dead_end;
      }
      if (is_turn(block)) {
        return true;
      }
    }
    return false;
  });
}

std::optional<Position> TownSurvey::close_turn() {
  return first_cell([&](Position block) { return is_turn(block) && is_crowded(block); });
}

void TownSurvey::mark_zone(Position turn) {
  const auto for_each_cell = [&](const auto& visit) {
    for (int around = 0; around < 16; ++around) {
      const Position cell{turn.x - 1 + around % 4, turn.y - 1 + around / 4};
      if (has(cell, street)) {
        visit(cell);
      }
    }
  };
  std::uint8_t marks = in_zone;
  for_each_cell([&](Position cell) {
    if (const char32_t command = grid_->at(cell); command != U' ' && command != U'C') {
      marks |= command == U'U' ? in_zone_with_u_turn : in_zone_with_command;
    }
  });
  for_each_cell([&](Position cell) { marks_[index_of(cell)] |= marks; });
}

void TownSurvey::mark_zones() {
  first_cell([&](Position block) {
    if (is_turn(block)) {
      mark_zone(block);
    }
    return false;
  });
}

}  // namespace esodiff::streetcode
