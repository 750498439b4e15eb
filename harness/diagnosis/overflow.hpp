// A number that is too large for the subject goes wrong where it is counted up, and shows only
// where it is used. The count is to blame, unless just this one use of such numbers fails, always.
#pragma once

#include "harness/diagnosis/experiments.hpp"

namespace esodiff {

[[nodiscard]] bool is_about_large_values(const Suspect& suspect);

// The count behind `use`, if that is to blame. `stock` shows which rules count.
[[nodiscard]] std::optional<Suspect> overflow_behind(Judge& judge, const Finding& finding,
                                                     const Suspect& use, Experiments& experiments,
                                                     std::span<const Case> stock);

}  // namespace esodiff
