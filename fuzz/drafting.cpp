#include "fuzz/drafting.hpp"

#include <algorithm>

namespace esodiff {
namespace {

bool grants(const Forecast& forecast, Wish wish) {
  return (forecast.ends ? !wish.to_go_on : !wish.to_end) && (forecast.prints || !wish.to_print);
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

void DraftingGenerator::generate(Random& random, Audience audience, Case& subject) {
  if (audience == Audience::engines) {
    generate_for_engines(random, subject);
  } else {
    generate_for_external(random, subject);
  }
}

void DraftingGenerator::generate_for_engines(Random& random, Case& subject) {
  Wish wish{.to_end = random.percent(60), .to_print = random.percent(85)};
  plan(random, Audience::engines, wish);
  Forecast forecast;
  for (int left = 3; left > 0; --left) {
    forecast = draft(random, left == 1, subject);
    if (grants(forecast, wish)) {
      break;
    }
  }
  finish(random, subject);
  subject.max_steps = budget_for(random, forecast);
  if (random.one_in(500)) {
    // No cells at all, or none in the first row.
    subject.program.replace(0, random.one_in(2) ? 0 : std::string::npos, random.below(3), '\n');
  }
}

void DraftingGenerator::generate_for_external(Random& random, Case& subject) {
  Wish wish{.to_end = !random.one_in(50), .to_print = random.percent(95)};
  plan(random, Audience::external, wish);
  for (int left = 16; left > 0; --left) {
    Forecast forecast = draft(random, left <= 4, subject);
    if (left > 1 && !grants(forecast, wish)) {
      continue;
    }
    finish(random, subject);
    // Room for the same program to take longer under other readings.
    subject.max_steps = 2 * forecast.steps + 2000 / forecast.step_cost;
    const Outcome& outcome = reference_.run(subject);
    forecast.ends = outcome.status != Status::limit;
    forecast.prints = !outcome.output.empty();
    // An endless case tells something only through its output.
    if (grants(forecast, wish) && (forecast.ends || forecast.prints)) {
      return;
    }
  }
}

}  // namespace esodiff
