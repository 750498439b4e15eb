// The fourth stage: works out where a black box first leaves the description. It holds the cases
// that fail against those that pass, and then asks the ones that best tell the suspects apart.
#pragma once

#include "harness/diagnosis/shrink.hpp"
#include "harness/subject/dossier.hpp"

namespace esodiff {

struct Location {
  std::optional<Departure> departure;       // Only when the runs leave little doubt.
  std::vector<Circumstance> circumstances;  // In which the bug may show, located or not.
  std::optional<Case> smaller;              // A case that failed on the way, in one of those.
};

// Cases that fit a `known` bug are kept out of it. Stops at the thread's Deadline.
[[nodiscard]] Location locate(Judge& judge, const Finding& finding, std::vector<Trial> trials,
                              const std::vector<Lead>& known = {},
                              std::span<const Case> stock = {});

// Whether one piece of an interpreter's code is likely to serve both rules.
[[nodiscard]] bool are_siblings(const Rule& one, const Rule& other);

// For a finding that a quirk explains. It runs only the reference.
[[nodiscard]] std::optional<Departure> locate_quirk(const Finding& finding);

}  // namespace esodiff
