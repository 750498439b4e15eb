// The third stage: reduces a finding without letting it slip into another. After Ctrl-C, or when
// its time is up, it gives the smallest that it has seen differ.
#pragma once

#include "harness/diagnosis/retrial.hpp"

namespace esodiff {

// A case that was put to the subject, and how it did.
struct Trial {
  Case test_case;
  std::optional<Outcome> wrong;  // What it gave, if that was not right.
};

using IsKnown = std::function<bool(const Trial&)>;

// An explained finding keeps its explanation. An engine's keeps its kind and both statuses. A black
// box's reaches no further gap, and as few as can be. `trials` gets what was tried on the way. It
// does not slip into a failure that `is_known` holds for.
[[nodiscard]] Finding shrink(Judge& judge, const OracleSource& source, Finding finding,
                             double most_seconds, std::vector<Trial>* trials = nullptr,
                             const IsKnown& is_known = {});

}  // namespace esodiff
