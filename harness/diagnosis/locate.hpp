// The fourth stage: works out where a black box first leaves the description. It holds the cases
// that fail against those that pass, and then asks the ones that best tell the suspects apart.
#pragma once

#include "harness/diagnosis/departure.hpp"

namespace esodiff {

// Cases that fit a `known` bug are kept out of it. Stops at the thread's Deadline.
[[nodiscard]] Location locate(Judge& judge, const Finding& finding, std::vector<Trial> trials,
                              const std::vector<Lead>& known = {},
                              std::span<const Case> stock = {});

}  // namespace esodiff
