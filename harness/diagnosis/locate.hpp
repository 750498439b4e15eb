// The fourth stage: works out where a black box first leaves the description. It holds the cases
// that fail against those that pass, and then asks the ones that best tell the suspects apart.
#pragma once

#include "harness/diagnosis/shrink.hpp"
#include "harness/subject/dossier.hpp"

namespace esodiff {

struct Location {
  std::optional<Departure> departure;       // Only when the runs leave little doubt.
  std::vector<Circumstance> circumstances;  // In which the bug may show, located or not.
};

// Cases that fit one of `known` are kept out of it. Stops at the thread's Deadline.
[[nodiscard]] Location locate(Judge& judge, const Finding& finding,
                              const std::vector<Trial>& trials,
                              const std::vector<Lead>& known = {});

// For a finding that a quirk explains. It runs only the reference.
[[nodiscard]] std::optional<Departure> locate_quirk(const Finding& finding);

}  // namespace esodiff
