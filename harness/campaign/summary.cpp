#include "harness/campaign/summary.hpp"

#include <algorithm>

namespace esodiff {

void Summary::add(const Record& record) {
  for (const TallyRow& row : record.rows) {
    add_row(rows, row);
  }
  seconds += record.seconds;
  for (const OracleNote& note : record.oracles) {
    if (std::ranges::none_of(oracles, [&](const OracleNote& known) {
          return known.language == note.language && known.oracle == note.oracle;
        })) {
      oracles.push_back(note);
    }
  }
  for (const std::string& note : record.notes) {
    if (std::ranges::count(notes, note) == 0) {
      notes.push_back(note);
    }
  }
}

void Summary::add(const std::vector<Finding>& saved, const Store& store) {
  for (const Finding& finding : saved) {
    findings.push_back({finding, store.path_of(finding)});
  }
}

void Summary::add_checklist(const Pairing& pairing) {
  std::vector<Finding> all;
  for (const auto* list : {&findings, &accepted}) {
    for (const ShownFinding& shown : *list) {
      all.push_back(shown.finding);
    }
  }
  rules = checklist_of(pairing.language(), pairing.note(), all);
  if (all.empty() && cases() > 0 &&
      std::ranges::count(rules, RuleVerdict::good, &RuleStanding::verdict) == 0) {
    problems.emplace_back("no case could show a rule to be kept");
  }
}

void Summary::apply(const Baseline& baseline) {
  for (const auto& [path, finding] : baseline.gone()) {
    gone.push_back({finding, path});
  }
  for (ShownFinding& shown : std::exchange(findings, {})) {
    (baseline.accepts(shown.finding) ? accepted : findings).push_back(std::move(shown));
  }
}

std::optional<std::string> Summary::untested_oracle() const {
  // A single file with a quirk is none of the optimized engine's business.
  std::map<std::string, std::uint64_t> compared;
  for (const TallyRow& row : rows) {
    if (row.oracle != "optimized" || row.source != "file") {
      compared[row.oracle == "optimized" ? row.language : row.oracle] += row.tally.compared;
    }
  }
  const auto none = std::ranges::find(compared, 0, &decltype(compared)::value_type::second);
  return none == compared.end() ? std::nullopt : std::optional(none->first);
}

std::uint64_t Summary::cases() const { return files_compared.value_or(cases_in(rows)); }

int Summary::status() const {
  if (!findings.empty()) {
    return exit_status::findings;
  }
  return cases() == 0 || untested_oracle() || !problems.empty() ? exit_status::could_not
                                                                : exit_status::nothing_wrong;
}

}  // namespace esodiff
