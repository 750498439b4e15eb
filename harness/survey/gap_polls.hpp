// Groups the subjects that answer `other` in a gap by what they do there. That is never a dispute,
// since no answer to a gap is wrong.
#pragma once

#include "harness/survey/survey.hpp"

namespace esodiff {

// Stops at the thread's Deadline. The gaps that it did not reach are named in `notes`.
[[nodiscard]] std::vector<GapPoll> poll_gaps(const Survey& survey, std::vector<std::string>& notes);

}  // namespace esodiff
