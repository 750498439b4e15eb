// Reduces a finding without letting it slip into another. After Ctrl-C, or when its time is up, it
// gives the smallest that it has confirmed.
#pragma once

#include "harness/diagnosis/retrial.hpp"

namespace esodiff {

// An explained finding keeps its explanation. Any other keeps its kind and both statuses.
[[nodiscard]] Finding shrink(Judge& judge, const OracleSource& source, Finding finding,
                             double most_seconds);

}  // namespace esodiff
