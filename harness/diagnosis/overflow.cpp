#include "harness/diagnosis/overflow.hpp"

#include <algorithm>

#include "harness/diagnosis/departure.hpp"

namespace esodiff {

bool is_about_large_values(const Suspect& suspect) {
  constexpr std::int64_t least_overflow = 7;
  const std::optional<ValueRange>& range = suspect.circumstance.values;
  return range && (range->least >= least_overflow || range->most <= -least_overflow);
}

std::optional<Suspect> overflow_behind(Judge& judge, const Finding& finding, const Suspect& use,
                                       Experiments& experiments, std::span<const Case> stock) {
  constexpr std::size_t cases_to_find_counts = 12;
  const std::vector<Rule>& rules = finding.test_case.language->rules;
  const auto is_known = [&](const Lead& lead) {
    return lead.rule != nullptr && are_siblings(*lead.rule, rules[use.circumstance.rule]);
  };
  RuleUse reference(*finding.test_case.language);
  const std::string_view name = rules[use.circumstance.rule].value_name;
  std::set<std::size_t> counting;
  std::optional<Application> count;  // The last that leads away from zero, before the use.
  std::optional<std::int64_t> value;
  const auto follow = [&](const Case& test_case, bool is_finding) {
    const Application* last = nullptr;
    for (const Application& now : reference.run(test_case)) {
      if (rules[now.rule].value_name != name || !now.situation.value) {
        continue;
      }
      // Only next door is it sure to be this rule that changed the value.
      if (last != nullptr && std::abs(*last->situation.value - *now.situation.value) == 1 &&
          std::abs(*last->situation.value) > 1 && !rules[last->rule].command.empty() &&
          last->step + 1 == now.step) {
        counting.insert(last->rule);
      }
      if (is_finding && !value && last != nullptr &&
          std::abs(*now.situation.value) == std::abs(*last->situation.value) + 1) {
        count = *last;
      }
      value = is_finding && !value && use.circumstance.admits(now) ? now.situation.value : value;
      last = &now;
    }
  };
  for (const Case& test_case : stock.first(std::min(stock.size(), cases_to_find_counts))) {
    follow(test_case, false);
  }
  follow(finding.test_case, true);
  if (!value || !count || are_siblings(rules[count->rule], rules[use.circumstance.rule]) ||
      std::ranges::any_of(experiments.known(), is_known)) {
    return std::nullopt;
  }
  const std::int64_t from = *count->situation.value;
  const Suspect overflow{
      {count->rule, {}, {}, from > 0 ? ValueRange{from, INT64_MAX} : ValueRange{INT64_MIN, from}}};
  // Counting back only shows how far the count had come.
  if (counting.contains(use.circumstance.rule)) {
    return overflow;
  }
  if (std::abs(from - *value) != 1) {
    return std::nullopt;
  }
  int passed = 0;
  for (std::size_t rule = 0; rule < rules.size(); ++rule) {
    const auto other =
        rules[rule].value_name == name && !counting.contains(rule) &&
                !are_siblings(rules[rule], rules[use.circumstance.rule])
            ? experiments.isolate({rule, {}, {}, ValueRange::around(*value)}, use.circumstance)
            : std::nullopt;
    const std::optional<Trial> trial = other ? experiments.run(judge, *other) : std::nullopt;
    if (trial && trial->wrong) {
      return overflow;
    }
    passed += trial ? 1 : 0;
  }
  // Where it is written, a wrong number shows for what it is.
  const auto before =
      before_the_difference(reference.run(finding.test_case), finding.test_case, finding.actual);
  const bool is_written = finding.expected.status == finding.actual.status &&
                          finding.expected.output.size() <= finding.actual.output.size() + 1 &&
                          std::ranges::any_of(before, [&](const Application& one) {
                            return one.step == before.back().step && use.circumstance.admits(one);
                          });
  const bool always_fails = use.passed[static_cast<std::size_t>(Exposure::shown)] == 0;
  return always_fails && (passed > 0 || is_written) ? std::nullopt : std::optional(overflow);
}

}  // namespace esodiff
