// An Exhaustion as a campaign: its differences are reduced and saved as findings, and it leaves a
// Record whose notes say exactly what was covered.
#pragma once

#include "harness/diagnosis/finding_book.hpp"
#include "harness/exhaust/exhaustion.hpp"

namespace esodiff {

struct RecordedExhaustion {
  Coverage coverage;
  Record record;
  std::vector<Finding> findings;
  std::vector<std::string> problems;  // Why it proves less than it was asked to.
};

[[nodiscard]] RecordedExhaustion exhaust_into(Store& store, const Exhaustion& plan,
                                              const Watcher& watcher,
                                              const FindingBook::Announce& announce);

}  // namespace esodiff
