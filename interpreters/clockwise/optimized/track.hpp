// The geometry of a Clockwise program: where the PC goes from a cell, under the readings.
#pragma once

#include "interpreters/clockwise/language.hpp"

namespace esodiff::clockwise::optimized {

// From `halted` on, the run has ended.
enum class Stage : std::uint8_t { running, home, halted, left_grid, unknown_command, no_input };

// Where the PC stands. Once the run has ended, the cell is the last one executed.
struct Place {
  Position cell;
  Heading heading = Heading::east;
  Stage stage = Stage::running;

  [[nodiscard]] bool has_ended() const { return stage >= Stage::halted; }
  void turn() { heading = static_cast<Heading>((static_cast<unsigned>(heading) + 1) % 4); }

  bool operator==(const Place&) const = default;
};

class Track {
 public:
  void load(const Grid& grid, const Readings& readings) {
    grid_ = &grid;
    readings_ = readings;
    is_ragged_ = readings.is(ShortRows::outside);
  }

  [[nodiscard]] bool has_start() const { return contains({0, 0}); }

  [[nodiscard]] char command(Position cell) const {
    const std::string_view row = grid_->row(cell.y);
    return static_cast<std::size_t>(cell.x) < row.size() ? row[cell.x] : ' ';
  }

  // Makes the move that ends a step.
  void advance(Place& place) const {
    const Position next = neighbour(place.cell, place.heading);
    if (place.stage == Stage::running && contains(next) && next != Position{}) [[likely]] {
      place.cell = next;
    } else {
      place = after_special_move(place);
    }
  }

 private:
  static Position neighbour(Position cell, Heading heading) {
    static constexpr std::array<Position, 4> moves{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
    const Position move = moves[static_cast<std::size_t>(heading)];
    return {cell.x + move.x, cell.y + move.y};
  }

  [[nodiscard]] int row_length(int y) const {
    return is_ragged_ ? static_cast<int>(grid_->row(y).size()) : grid_->width();
  }
  [[nodiscard]] bool contains(Position cell) const {
    return static_cast<unsigned>(cell.y) < static_cast<unsigned>(grid_->height()) &&
           static_cast<unsigned>(cell.x) < static_cast<unsigned>(row_length(cell.y));
  }

  // A move from home, to home, or off the grid.
  [[nodiscard]] Place after_special_move(Place place) const;
  [[nodiscard]] Position wrapped(Position cell, Heading heading) const;

  const Grid* grid_ = nullptr;
  Readings readings_;
  bool is_ragged_ = false;
};

}  // namespace esodiff::clockwise::optimized
