#include "interpreters/plusorminus2/optimized/tracer.hpp"

#include <algorithm>
#include <cstring>
#include <optional>

#include "interpreters/plusorminus2/settings.hpp"

namespace esodiff::plusorminus2::optimized {
namespace {

// In the order of Heading.
constexpr std::string_view arrows = ">V<^";
constexpr std::array<Position, 4> unit_moves{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};

}  // namespace

void Tracer::load(const Job& job) {
  grid_ = job.grid;
  area_.measure(*job.grid, job.readings);
  enough_steps_ = job.settings[setting::block_steps];
}

Place Tracer::moved(Position cell, Heading heading, int distance) const {
  const Position unit = unit_moves[static_cast<std::size_t>(heading)];
  return arrive({cell.x + unit.x * distance, cell.y + unit.y * distance}, heading);
}

// How many `+` stand in line from a cell that holds one, up to `most`.
int Tracer::count_pluses(Place from, std::uint64_t most) const {
  constexpr std::string_view word = "++++++++";
  constexpr int word_size = word.size();
  const Position unit = unit_moves[static_cast<std::size_t>(from.heading)];
  const auto limit = static_cast<int>(std::min(most, limits::source.most));
  int count = 0;
  if (unit.y == 0) {
    const int room = std::min(limit, unit.x > 0 ? area_.width() - from.cell.x : from.cell.x + 1);
    const char* const row = grid_->row(from.cell.y).data();
    const int first = unit.x > 0 ? from.cell.x : from.cell.x + 1 - word_size;
    while (count + word_size <= room &&
           std::memcmp(row + first + count * unit.x, word.data(), word_size) == 0) {
      count += word_size;
    }
  }
  for (; count < limit; ++count) {
    const Position cell{from.cell.x + unit.x * count, from.cell.y + unit.y * count};
    if (!area_.contains(cell) || grid_->row(cell.y)[cell.x] != '+') {
      break;
    }
  }
  return count;
}

void Tracer::trace(Block& block, std::uint64_t most_steps,
                   std::vector<std::uint8_t>& prints) const {
  block.first_print = static_cast<std::uint32_t>(prints.size());
  Place place = block.start;
  std::optional<Place> exit_on_zero;
  for (bool goes_on = true; goes_on;) {
    const char command = grid_->row(place.cell.y)[place.cell.x];
    int length = 1;
    if (command == '+') {
      length = count_pluses(place, most_steps - block.steps);
      block.delta += length;
    } else if (command == '-') {
      prints.push_back(block.delta--);
    } else if (command == '|' && place.heading != Heading::south) {
      exit_on_zero = moved(place.cell, Heading::south, 1);
      goes_on = false;
    } else if (const auto arrow = std::ranges::find(arrows, command == '|' ? 'V' : command);
               arrow != arrows.end()) {
      // Paths join only here, so blocks that end here are shared, and every loop is cut.
      place.heading = static_cast<Heading>(arrow - arrows.begin());
      goes_on = block.steps < enough_steps_;
    } else {
      ++block.steps;
      place.stage = Stage::unknown_command;
      break;
    }
    block.steps += length;
    place = moved(place.cell, place.heading, length);
    goes_on &= place.stage == Stage::running && block.steps < most_steps && place != block.start;
  }
  block.print_count = static_cast<std::uint32_t>(prints.size()) - block.first_print;
  block.exits = {exit_on_zero.value_or(place), place};
}

}  // namespace esodiff::plusorminus2::optimized
