// What the probes for one question say of its values. It only compares: no case is run on the
// subject.
#pragma once

#include "harness/subject/inference.hpp"

namespace esodiff {

struct Evidence {
  std::vector<int> against;  // For each value, the probes that fit another and not this one.
  int fitting = 0;           // The probes that fit some value.
  std::vector<const Probe*> unfit;

  // The one with the least against it; `favourite` where that is among them.
  [[nodiscard]] std::uint8_t leader(std::uint8_t favourite) const;
  [[nodiscard]] int lead(std::uint8_t value, std::uint8_t rival) const {
    return against[rival] - against[value];
  }
};

// The questions in `unsettled` may have any value, and past a gap in `free_gaps` anything fits.
[[nodiscard]] Evidence weigh_probes(Prober& prober, const std::vector<Probe>& probes,
                                    std::size_t question, const Readings& readings,
                                    QuestionSet unsettled, QuestionSet free_gaps);

}  // namespace esodiff
