// Names the readings behind a difference. The candidates are those that the other side is known to
// take (harness/subject/inference.hpp), so a case that matches some reading by chance names
// nothing.
#pragma once

#include "oracles/compare.hpp"
#include "oracles/reading_tree.hpp"

namespace esodiff {

struct Explanation {
  // The fewest Questions that must take the other side's values to give its Outcome.
  QuestionSet needed;
  // The fewest of those that change the Outcome at all. Findings are grouped by it.
  QuestionSet trigger;
  bool both_end = false;

  bool operator==(const Explanation&) const = default;
};

// Nothing when the reference shows no difference between `test_case.readings` and `theirs`.
[[nodiscard]] std::optional<Explanation> explain(Runner& reference, Case test_case,
                                                 const Readings& theirs, Visibility sight);

[[nodiscard]] QuestionSet differences(const Readings& one, const Readings& other);

// `ours`, with the values of `theirs` for the given Questions.
[[nodiscard]] Readings mixed(Readings ours, const Readings& theirs, QuestionSet questions);

}  // namespace esodiff
