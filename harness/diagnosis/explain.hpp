// The second stage: accounts for a difference by what is known of the subject, before any rule is
// blamed for it.
#pragma once

#include "harness/store/finding.hpp"
#include "harness/subject/pairing.hpp"

namespace esodiff {

// Whether it comes from frames that vary more than was seen, or a cap on steps, size or
// memory. What the subject shows goes into the dossier.
[[nodiscard]] bool is_a_convention(Judge& judge, const Pairing& pairing, const Finding& finding);

// Names the readings of the subject that make it differ from those of the finding's case. False
// when the two part only past the budget.
[[nodiscard]] bool name_readings(Runner& reference, Finding& finding, const Readings& theirs);

}  // namespace esodiff
