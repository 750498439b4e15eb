// Looks for one Mistake that makes the reference do just what the subject does, on the cases so far
// and on new ones. Which cases fail cannot tell two commands apart that only show together, such as
// a move and the move back. What comes out can.
#pragma once

#include "harness/diagnosis/departure.hpp"
#include "harness/diagnosis/experiments.hpp"

namespace esodiff {

// The circumstances of the mistakes that have foretold enough, with a departure if they are of one
// command. Nothing if there are none. What it asks the subject is added to `trials`.
[[nodiscard]] std::optional<Location> locate_by_imitation(Judge& judge, const Finding& finding,
                                                          Experiments& experiments,
                                                          std::vector<Trial>& trials);

}  // namespace esodiff
