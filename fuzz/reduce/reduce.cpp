#include "fuzz/reduce/reduce.hpp"

#include "fuzz/cases.hpp"
#include "fuzz/reduce/passes.hpp"

namespace esodiff {
namespace {

// Random edits rarely help a larger program.
constexpr std::uint64_t largest_shaken_area = 400;

// The later stages cost more for what they gain, so they wait until the earlier ones are done.
std::vector<std::vector<Pass>> stages_for(const Toolkit& toolkit, const Effort& effort) {
  std::vector<Pass> first{pass::plain_line_endings, pass::shorten_input, pass::drop_rows,
                          pass::drop_columns};
  if (effort.whole_case) {
    first.insert(first.begin(), {pass::usual_readings_and_settings, pass::lower_budget});
  }
  return {first,
          toolkit.passes,
          {pass::blank_cells},
          {pass::drop_cells},
          {pass::simplify_cells, pass::simplify_input}};
}

Case run_passes(Case start, const Predicate& predicate, const Effort& effort) {
  Reduction reduction(std::move(start), predicate, effort.attempts);
  const auto stages = stages_for(reduction.toolkit(), effort);
  for (std::size_t stage = 0; stage < stages.size() && !reduction.is_spent();) {
    const Case before = reduction.best();
    for (const Pass pass : stages[stage]) {
      pass(reduction);
    }
    stage = reduction.best() == before ? stage + 1 : 0;
  }
  return reduction.best();
}

// Changes a few cells, and half the time also drops a row or a column.
Case shaken(Random& random, Case test_case) {
  const std::u32string_view alphabet = toolkit_of(*test_case.language).alphabet;
  Canvas canvas(test_case.program);
  for (int edits = random.between(1, 3); edits > 0 && canvas.width() > 0; --edits) {
    const Position cell{random.below(canvas.width()), random.below(canvas.height())};
    canvas.set(cell, random.pick_from(alphabet));
  }
  if (random.one_in(4)) {
    canvas.erase_rows(random.below(canvas.height()));
  } else if (random.one_in(3)) {
    canvas.erase_columns(random.below(canvas.width()));
  }
  if (random.one_in(8)) {
    mutate_input(random, test_case);
  }
  test_case.program = canvas.text();
  return test_case;
}

}  // namespace

Case reduce(Case start, const Predicate& predicate, const Effort& effort) {
  Case best = run_passes(std::move(start), predicate, effort);
  const auto area_of = [](const Case& test_case) { return size_of(test_case).front(); };
  if (area_of(best) == 0 || area_of(best) > largest_shaken_area) {
    return best;
  }
  Random random(stable_hash(best.program));
  Case wanderer = best;
  for (std::uint64_t shake = 0; shake < effort.shakes; ++shake) {
    Case candidate = shaken(random, wanderer);
    if (!predicate(candidate)) {
      continue;
    }
    wanderer = std::move(candidate);
    if (area_of(wanderer) < area_of(best)) {
      wanderer = best = run_passes(wanderer, predicate, effort);
    }
  }
  return best;
}

}  // namespace esodiff
