// Streetcode's car, watched one step at a time.
#include <fmt/format.h>

#include <set>

#include "fuzz/source_variety.hpp"
#include "interpreters/streetcode/language.hpp"
#include "properties/sabotage.hpp"

namespace esodiff::properties {
namespace {

bool is_road(const Grid& grid, const Pc& car) {
  return car.x >= 0 && car.x < grid.width() && car.y >= 0 && car.y < grid.height() &&
         std::u32string_view(U"+-|").find(grid.at({car.x, car.y})) == std::u32string_view::npos;
}

Verdict check_each_step(const Trial& trial, Bench& bench) {
  if (!has_standard_grid(trial.test_case)) {
    return {};
  }
  const Grid grid(trial.test_case.program);
  std::set<Heading> headings;
  bench.first.load(trial.test_case);
  for (std::uint64_t steps = 0; steps <= trial.test_case.max_steps; ++steps) {
    const Outcome& outcome = bench.first.run_to(steps);
    if (outcome.status != Status::limit) {
      break;
    }
    if (outcome.state.pcs.size() != 1 || !is_road(grid, outcome.state.pcs.front())) {
      return Verdict::fails(fmt::format("after {} steps the car is not on a road", steps));
    }
    headings.insert(outcome.state.pcs.front().heading);
  }
  return headings.empty() ? Verdict() : Verdict::holds(headings.size() > 1);
}

}  // namespace

LanguageProperties streetcode_properties() {
  return {.relations = {{"rotation", {misreads(U"|", U" ")}},
                        {"blank-stretch", {misreads(U"  ", U" ^")}}},
          .own = {{.language = &streetcode::language(),
                   .name = "car-on-road",
                   .statement =
                       "While a valid program runs, the car is never in a wall or off the grid.",
                   .check = check_each_step,
                   .sabotage = misreads(U"|", U" ")}}};
}

}  // namespace esodiff::properties
