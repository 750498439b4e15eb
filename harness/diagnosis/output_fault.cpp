#include "harness/diagnosis/output_fault.hpp"

#include <algorithm>

namespace esodiff {
namespace {

// Whether every failure has the right output, but for the same edit at its end.
bool are_all_edits(const std::vector<Trial>& trials,
                   const std::function<bool(const std::string&, const std::string&)>& is_edit) {
  constexpr std::size_t fewest_outputs = 3;
  // Probes that the bug has spoilt can leave a convention unlearnt, which fails a few more.
  constexpr std::size_t edits_an_exception = 6;
  std::set<std::string> outputs;
  std::size_t edits = 0;
  std::size_t exceptions = 0;
  for (const Trial& trial : trials) {
    if (const std::string expected = trial.wrong ? run_reference(trial.test_case).output : "";
        trial.wrong) {
      const bool fits = is_edit(expected, trial.wrong->output);
      ++(fits ? edits : exceptions);
      // One lost character says nothing of where in the output the fault is.
      outputs.insert(fits && expected.size() > 1 ? expected : "");
    }
  }
  return outputs.size() > fewest_outputs && edits >= edits_an_exception * exceptions;
}

}  // namespace

std::optional<Location> locate_at_output(const Finding& finding, const std::vector<Trial>& trials) {
  const std::string& right = finding.expected.output;
  const std::string extra =
      finding.actual.output.substr(std::min(right.size(), finding.actual.output.size()));
  const bool adds =
      !extra.empty() && are_all_edits(trials, [&](const auto& expected, const auto& actual) {
        return actual == expected + extra;
      });
  const bool drops =
      !right.empty() && are_all_edits(trials, [](const auto& expected, const auto& actual) {
        return actual.size() + 1 == expected.size() && expected.starts_with(actual);
      });
  if ((!adds && !drops) || has_printing_pass(trials)) {
    return std::nullopt;
  }
  RuleUse reference(*finding.test_case.language);
  const std::vector<Application>& used = reference.run(finding.test_case);
  Location location;
  for (const Application& application : used) {
    location.circumstances.push_back({application.rule});
  }
  // Among those of the step that writes it, the last whose breaking changes just that byte.
  const auto before = before_the_difference(used, finding.test_case, finding.actual);
  for (std::size_t at = before.size();
       drops && at-- > 0 && before[at].step == before.back().step;) {
    std::size_t count = 0;
    const Outcome* broken = reference.run_broken([&](const Application&) { return count++ == at; });
    if (reference.differs(broken) && broken->status == finding.expected.status &&
        broken->steps == finding.expected.steps && broken->output.size() <= right.size()) {
      location.departure = departure_at(finding.test_case, before[at], {before[at].rule});
      location.departure->situation += " for the last character";
      location.departure->did = "leave it out";
      location.circumstances = {{before[at].rule}};
      break;
    }
  }
  return location;
}

}  // namespace esodiff
