// Turns the rule that is to blame into a place in the program. It runs only the reference.
#pragma once

#include "harness/diagnosis/suspects.hpp"

namespace esodiff {

struct Location {
  std::optional<Departure> departure;       // Only when the runs leave little doubt.
  std::vector<Circumstance> circumstances;  // In which the bug may show, located or not.
  std::optional<Case> smaller;              // A case that failed on the way, in one of those.
};

[[nodiscard]] Departure departure_at(const Case& test_case, const Application& application,
                                     const Circumstance& circumstance);

// The first application that gives the subject's outcome when broken, or else that matters at all.
[[nodiscard]] Departure departure_of(const Finding& finding, const Suspect& suspect);

// For a finding that a quirk explains.
[[nodiscard]] std::optional<Departure> locate_quirk(const Finding& finding);

// Whether any case that writes something has passed.
[[nodiscard]] bool has_printing_pass(const std::vector<Trial>& trials);

// Whether one piece of an interpreter's code is likely to serve both rules.
[[nodiscard]] bool are_siblings(const Rule& one, const Rule& other);

}  // namespace esodiff
