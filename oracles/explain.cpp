#include "oracles/explain.hpp"

#include <algorithm>
#include <bit>

#include "oracles/endless.hpp"

namespace esodiff {
namespace {

// `whole` itself is taken to pass the test.
template <typename Test>
QuestionSet smallest_subset(QuestionSet whole, Test passes) {
  const std::uint64_t all = whole.to_ullong();
  std::vector<std::uint64_t> subsets;
  for (std::uint64_t subset = (all - 1) & all; subset != 0; subset = (subset - 1) & all) {
    subsets.push_back(subset);
  }
  std::ranges::sort(subsets, {},
                    [](std::uint64_t subset) { return std::pair(std::popcount(subset), subset); });
  const auto found = std::ranges::find_if(subsets, passes);
  return found == subsets.end() ? whole : QuestionSet(*found);
}

}  // namespace

QuestionSet differences(const Readings& one, const Readings& other) {
  QuestionSet questions;
  for (std::size_t question = 0; question < Readings::capacity; ++question) {
    questions[question] = one[question] != other[question];
  }
  return questions;
}

Readings mixed(Readings ours, const Readings& theirs, QuestionSet questions) {
  for (std::size_t question = 0; question < Readings::capacity; ++question) {
    if (questions[question]) {
      ours[question] = theirs[question];
    }
  }
  return ours;
}

std::optional<Explanation> explain(Runner& reference, Case test_case, const Readings& theirs,
                                   Visibility sight) {
  const Readings ours = test_case.readings;
  const auto run_with = [&](QuestionSet questions) -> const Outcome& {
    test_case.readings = mixed(ours, theirs, questions);
    return reference.run(test_case);
  };
  test_case.readings = theirs;
  const QuestionSet departures = differences(ours, theirs) & consulted_questions(test_case);
  if (departures.none()) {
    return std::nullopt;
  }
  // NOLINTBEGIN(performance-unnecessary-copy-initialization): the next run overwrites them.
  const Outcome actual = run_with(departures);
  const Outcome expected = run_with({});
  // NOLINTEND(performance-unnecessary-copy-initialization)
  const bool is_expected_endless =
      expected.status == Status::limit && actual.status == Status::halted && is_in_cycle(reference);
  const auto departs = [&](const Outcome& outcome) {
    if (compare(expected, outcome, sight)) {
      return true;
    }
    return expected.status == Status::limit
               ? is_expected_endless && outcome.status == Status::halted
               : outcome.status == Status::limit && is_in_cycle(reference);
  };
  if (!departs(run_with(departures))) {
    return std::nullopt;
  }
  Explanation explanation{.both_end =
                              expected.status != Status::limit && actual.status != Status::limit};
  explanation.needed = smallest_subset(departures, [&](QuestionSet questions) {
    const Outcome& outcome = run_with(questions);
    return (outcome.status == Status::limit) == (actual.status == Status::limit) &&
           !compare(outcome, actual, sight) && departs(outcome);
  });
  explanation.trigger = smallest_subset(
      explanation.needed, [&](QuestionSet questions) { return departs(run_with(questions)); });
  return explanation;
}

}  // namespace esodiff
