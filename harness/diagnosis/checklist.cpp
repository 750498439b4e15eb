#include "harness/diagnosis/checklist.hpp"

#include <algorithm>
#include <array>

namespace esodiff {

std::string_view name_of(RuleVerdict verdict) {
  return std::array{"GOOD", "BAD", "UNTESTED"}.at(static_cast<std::size_t>(verdict));
}

std::vector<RuleStanding> checklist_of(const Language& language, const OracleNote& note,
                                       const std::vector<Finding>& findings) {
  std::vector<RuleStanding> checklist;
  for (const Rule& rule : language.rules) {
    const auto counted = note.rule_cases.find(std::string(rule.id));
    const std::uint64_t cases = counted == note.rule_cases.end() ? 0 : counted->second;
    const bool is_broken =
        std::ranges::any_of(findings, [&](const Finding& one) { return one.rule() == &rule; });
    checklist.push_back({&rule,
                         is_broken   ? RuleVerdict::bad
                         : cases > 0 ? RuleVerdict::good
                                     : RuleVerdict::untested,
                         cases});
  }
  return checklist;
}

}  // namespace esodiff
