// The first cases for a black box: few, and together showing each rule in each of its situations,
// so that a slow subject still meets them all. It runs only the reference.
#pragma once

#include "harness/subject/pairing.hpp"

namespace esodiff {

// Those that show something for the first time come first. It depends only on the arguments, unless
// the thread's Deadline is near.
[[nodiscard]] std::vector<Case> make_syllabus(const Language& language, const Readings& readings,
                                              const Terms& terms, std::uint64_t seed,
                                              std::uint64_t most_draws);

}  // namespace esodiff
