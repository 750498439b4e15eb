#include "fuzz/drafting.hpp"

#include <algorithm>

namespace esodiff {
namespace {

bool grants(const Forecast& forecast, DraftGoal goal) {
  return (forecast.ends ? !goal.to_go_on : !goal.to_end) && (forecast.prints || !goal.to_print);
}

// Ends anywhere: inside the run, on its last step, just past it, or rarely far into a loop.
std::uint64_t budget_for(Random& random, const Forecast& forecast) {
  if (random.one_in(12)) {
    const std::uint64_t most_cut = random.one_in(3) ? 1 : forecast.steps;
    return forecast.steps - random.below(std::min(most_cut, forecast.steps) + 1);
  }
  if (!forecast.ends && random.one_in(2500)) {
    return forecast.steps + random.between(66'000, 400'000) / forecast.step_cost;
  }
  if (!forecast.ends && random.one_in(25)) {
    return forecast.steps + random.below(2500) / forecast.step_cost;
  }
  return forecast.steps + random.below(24);
}

}  // namespace

void DraftingGenerator::generate(Random& random, Audience audience, Case& test_case) {
  if (audience == Audience::engines) {
    generate_for_engines(random, test_case);
  } else {
    generate_for_external(random, audience, test_case);
  }
}

void DraftingGenerator::generate_for_engines(Random& random, Case& test_case) {
  DraftGoal goal{.to_end = random.percent(60), .to_print = random.percent(85)};
  plan(random, Audience::engines, goal);
  Forecast forecast;
  for (int left = 3; left > 0; --left) {
    forecast = draft(random, left == 1, test_case);
    if (grants(forecast, goal)) {
      break;
    }
  }
  finish(random, test_case);
  test_case.max_steps = budget_for(random, forecast);
  if (random.one_in(500)) {
    // No cells at all, or none in the first row.
    test_case.program.replace(0, random.one_in(2) ? 0 : std::string::npos, random.below(3), '\n');
  }
}

void DraftingGenerator::generate_for_external(Random& random, Audience audience, Case& test_case) {
  DraftGoal goal{.to_end = audience == Audience::rules || !random.one_in(50),
                 .to_print = random.percent(95)};
  plan(random, audience, goal);
  for (int left = 16; left > 0; --left) {
    Forecast forecast = draft(random, left <= 4, test_case);
    if (left > 1 && !grants(forecast, goal)) {
      continue;
    }
    finish(random, test_case);
    // Room for the same program to take longer under other readings.
    test_case.max_steps = 2 * forecast.steps + 2000 / forecast.step_cost;
    const Outcome& outcome = reference_.run(test_case);
    forecast.ends = outcome.status != Status::limit;
    // Bits that fill no byte are in a gap.
    forecast.prints = !outcome.output.empty() &&
                      (audience != Audience::rules || outcome.state.leftover_bits.empty());
    // An endless case tells something only through its output.
    if (grants(forecast, goal) && (forecast.ends || forecast.prints)) {
      return;
    }
  }
}

}  // namespace esodiff
