// The first stage: a difference counts only if the plain command shows it again, and alike.
#pragma once

#include "harness/diagnosis/retrial.hpp"

namespace esodiff {

// Leaves the finding as the last try showed it. One that comes and goes becomes a nondeterminism,
// if `was_plain` says that the first sighting can be trusted. False when nothing stands.
[[nodiscard]] bool confirm(Judge& judge, Finding& finding, bool was_plain, int tries);

}  // namespace esodiff
