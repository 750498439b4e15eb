// A fault in handing the output over leaves every rule under suspicion alike. It is put down to the
// last rule that writes, or to none if it adds what no rule wrote.
#pragma once

#include "harness/diagnosis/departure.hpp"

namespace esodiff {

// Nothing unless nearly all the failures among `trials` are the same edit at the output's end.
[[nodiscard]] std::optional<Location> locate_at_output(const Finding& finding,
                                                       const std::vector<Trial>& trials);

}  // namespace esodiff
