// A reduced case that still has a junction, a turn or a `U` could not be laid along one street, so
// that is the cause and its commands only show it. Any other case is named by its commands.
#include "fuzz/streetcode/drawing.hpp"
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

// An open cell that is part of no street two cells wide.
bool is_niche(const OpenCells& map, Position cell) {
  bool is_outside_streets = map[cell] == 1;
  for (int turns = 0; turns < 4 && is_outside_streets; ++turns) {
    const Driver probe{cell, turned(Heading::east, turns)};
    is_outside_streets = probe.is_at_dead_end(map) || probe.sees_open(map, 0, -1) == 0;
  }
  return is_outside_streets;
}

// The first group with a name in it stands for the case.
struct FeatureGroups {
  std::set<std::string> junctions;
  std::set<std::string> turns;
  std::set<std::string> surroundings;
  std::set<std::string> commands;

  void note_command(char32_t cell) {
    if (std::u32string_view(U";O^~=_I<>").find(cell) != std::u32string_view::npos) {
      commands.emplace(1, static_cast<char>(cell));
    } else if (cell != U' ' && cell != U'C') {
      commands.insert("unknown character");
    }
  }

  void note_move(const OpenCells& map, const Driver& driver) {
    for (int side = 0; side < 4; ++side) {
      if (is_niche(map, moved(driver.at, turned(driver.heading, side)))) {
        surroundings.insert("niche in the wall");
      }
    }
    if (driver.owes_left_turn) {
      return;
    }
    const unsigned roads = driver.is_at_dead_end(map) ? 0 : driver.roads(map);
    if (std::popcount(roads) >= 2) {
      junctions.insert(std::popcount(roads) == 2 ? "three-way junction" : "four-way junction");
    } else if (roads == Driver::left || roads == Driver::right) {
      turns.insert(roads == Driver::left ? "left turn" : "right turn");
    } else if (driver.is_at_dead_end(map)) {
      commands.insert("dead end");
    }
  }
};

}  // namespace

std::set<std::string> features_of(const Case& test_case) {
  constexpr std::uint64_t most_steps = 4000;
  constexpr int walled_street_width = 4;
  const Outcome outcome = run_reference(test_case);
  if (outcome.status == Status::invalid) {
    return {"invalid: " + std::string(outcome.fault.cause)};
  }
  const Canvas canvas(test_case.program);
  const OpenCells map = open_cells_of(canvas);
  const std::vector<Driver> route = route_of(test_case, most_steps);
  FeatureGroups groups;
  for (const Driver& driver : route) {
    if (canvas.at(driver.at) == U'U') {
      groups.turns.insert("U-turn");
      continue;
    }
    groups.note_command(canvas.at(driver.at));
    if (&driver != &route.back() || outcome.status == Status::limit) {
      groups.note_move(map, driver);
    }
  }
  if (const Canvas streets = redrawn(canvas);
      groups.surroundings.empty() &&
      std::min(streets.width(), streets.height()) > walled_street_width) {
    groups.surroundings.insert("street off the route");
  }
  if (!route.empty() && route.front().heading != Heading::east) {
    groups.commands.insert("start heading");
  }
  if (outcome.status == Status::error) {
    groups.commands.emplace(outcome.fault.cause);
  }
  for (const auto* group :
       {&groups.junctions, &groups.turns, &groups.surroundings, &groups.commands}) {
    if (!group->empty()) {
      return *group;
    }
  }
  // The empty set would take in every other finding.
  return {"no command"};
}

}  // namespace esodiff::streetcode
