// A reduced case that still turns could not be laid along one street, so its moves are the cause
// and its commands only show them. Any other case is named by its commands.
#include "fuzz/streetcode/parts.hpp"
#include "fuzz/streetcode/route.hpp"
#include "interpreters/core/runner.hpp"

namespace esodiff::streetcode {
namespace {

OpenCells open_cells_of(const Canvas& canvas) {
  Sketch walls;
  walls.reset(canvas.width(), canvas.height());
  for (int y = 0; y < canvas.height(); ++y) {
    for (int x = 0; x < std::ssize(canvas.rows[y]); ++x) {
      walls[{x, y}] = is_wall_cell(canvas.rows[y][x]) ? '+' : ' ';
    }
  }
  OpenCells map;
  map.assign(walls);
  return map;
}

// Empty for a move along a plain street.
std::string_view name_move(const OpenCells& map, const Driver& driver) {
  if (driver.owes_left_turn || driver.is_at_dead_end(map)) {
    return {};
  }
  const unsigned roads = driver.roads(map);
  if (std::popcount(roads) >= 2) {
    return std::popcount(roads) == 2 ? "three-way junction" : "four-way junction";
  }
  if (roads == Driver::left || roads == Driver::right) {
    return roads == Driver::left ? "left turn" : "right turn";
  }
  return {};
}

}  // namespace

std::set<std::string> features_of(const Case& subject) {
  constexpr std::uint64_t most_steps = 4000;
  const Outcome outcome = run_reference(subject);
  if (outcome.status == Status::invalid) {
    return {"invalid: " + std::string(outcome.fault.cause)};
  }
  const Canvas canvas(subject.program);
  const OpenCells map = open_cells_of(canvas);
  const std::vector<Driver> route = route_of(subject, most_steps);
  std::set<std::string> moves;
  std::set<std::string> commands;
  for (const Driver& driver : route) {
    const char32_t cell = canvas.at(driver.at);
    if (std::u32string_view(U";O^~=_IU<>").find(cell) != std::u32string_view::npos) {
      commands.insert({static_cast<char>(cell)});
    } else if (cell != U' ' && cell != U'C') {
      commands.insert("unknown character");
    }
    const bool has_ended = &driver == &route.back() && outcome.steps == route.size();
    if (const std::string_view move = name_move(map, driver); !move.empty() && !has_ended) {
      moves.emplace(move);
    }
  }
  if (!moves.empty()) {
    return moves;
  }
  if (outcome.status == Status::error) {
    commands.emplace(outcome.fault.cause);
  }
  return commands.empty() ? std::set<std::string>{"no command"} : commands;
}

}  // namespace esodiff::streetcode
