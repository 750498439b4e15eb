// Makes cases that go round a subject's known bugs, where nearly every generated one meets them.
#pragma once

#include "harness/subject/dossier.hpp"

namespace esodiff {

// Cuts `start` down until it meets no lead before its last step, while it still shows one of its
// rules and reaches no gap. Nothing when that does not come about. It runs only the reference.
[[nodiscard]] std::optional<Case> make_detour(Random& random, const Case& start,
                                              const std::vector<Lead>& leads);

}  // namespace esodiff
