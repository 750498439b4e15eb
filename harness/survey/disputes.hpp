// Puts each finding to the other subjects. Those that share its departure make a dispute of it.
#pragma once

#include "harness/survey/survey.hpp"

namespace esodiff {

// A case that a subject gets wrong, and that none of its own findings accounts for.
struct Referral {
  std::size_t subject = 0;
  Case test_case;
};

// Sets `disputes`, one for each cause, and notes what the thread's Deadline cut short.
[[nodiscard]] std::vector<Referral> settle_disputes(Survey& survey);

// Diagnoses the referrals, and adds what comes of them to their subjects' findings.
void follow_up(Survey& survey, const std::vector<Referral>& referrals, const Store& store);

}  // namespace esodiff
