// Whether two subjects depart from the reference for one cause. One program cannot tell: two bugs
// may spoil the same byte, and one bug may lead to a gap in which the two go different ways. So
// they are compared on programs near it.
#pragma once

#include "harness/survey/panel.hpp"

namespace esodiff {

// Whether a case is plain text, ends, and reaches no gap that `origin` does not.
[[nodiscard]] bool stays_as_clear_as(const Case& origin, const Case& test_case);

// Whether this case does what it takes to show that finding. False when that is not known.
[[nodiscard]] bool could_show(const Survey& survey, FindingPlace place, Case test_case);

struct Kin {
  Members allies;  // The accused first. It is alone when none shares its departure.
  Case test_case;  // The smallest on which the most of them answer alike.
};

// Which of `candidates` share the departure that `accused` shows in that finding. Takes at most
// half of the thread's time.
[[nodiscard]] Kin find_kin(const Survey& survey, Panel& panel, FindingPlace place,
                           const Reply& accused, const std::vector<Reply>& candidates);

}  // namespace esodiff
