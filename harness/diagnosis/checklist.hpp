// How a black box stands with each rule of its language.
#pragma once

#include "harness/store/finding.hpp"
#include "harness/store/record.hpp"

namespace esodiff {

enum class RuleVerdict : std::uint8_t { good, bad, untested };

struct RuleStanding {
  const Rule* rule;
  RuleVerdict verdict;
  std::uint64_t cases;  // That would have failed with the rule broken, and passed.
};

[[nodiscard]] std::string_view name_of(RuleVerdict verdict);

// A rule is bad when a finding's departure names it.
[[nodiscard]] std::vector<RuleStanding> checklist_of(const Language& language,
                                                     const OracleNote& note,
                                                     const std::vector<Finding>& findings);

}  // namespace esodiff
