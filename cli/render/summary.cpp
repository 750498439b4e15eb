#include "cli/render/summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/render/finding_text.hpp"
#include "cli/render/terminal.hpp"
#include "interpreters/core/text.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff::cli {
namespace {

Json findings_json(const std::vector<ShownFinding>& findings, const Summary& summary) {
  Json list = Json::array();
  for (const auto& [finding, path] : findings) {
    Json& json = list.emplace_back(to_json(finding));
    json.erase("format");
    json.erase("input");
    json["program"] = finding.test_case.program;
    json["input_hex"] = to_hex(finding.test_case.input);
    if (!path.empty()) {
      json["path"] = path.string();
      json["replay"] = replay_line(path, summary.replay_options);
    }
  }
  return list;
}

}  // namespace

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

void Summary::apply(Baseline& baseline, const std::vector<const Pairing*>& pairings) {
  if (!is_interrupted()) {
    for (auto& [path, finding] : baseline.review(pairings)) {
      gone.push_back({std::move(finding), std::move(path)});
    }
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

void OutputOptions::declare(Arguments& arguments) {
  arguments.flag("--json", json, "Print one JSON object");
  arguments.option("--junit", junit, "FILE", "Also write JUnit XML");
  arguments.option("--baseline", baseline, "DIR", "Accepted findings, which do not fail the run");
}

std::optional<Baseline> OutputOptions::load_baseline(Summary& summary) const {
  return baseline.empty() ? std::nullopt : std::optional(Baseline(baseline, summary.problems));
}

Json summary_json(const Summary& summary) {
  Json json{{"command", summary.command},
            {"exit_status", summary.status()},
            {"cases", summary.cases()},
            {"seconds", summary.seconds}};
  if (summary.seed) {
    json["seed"] = *summary.seed;
  }
  json["sources"] = Json::array();
  json["oracles"] = Json::array();
  for (const TallyRow& row : summary.rows) {
    json["sources"].push_back(to_json(row));
  }
  for (const OracleNote& note : summary.oracles) {
    json["oracles"].push_back(to_json(note));
  }
  json["findings"] = findings_json(summary.findings, summary);
  json["accepted"] = findings_json(summary.accepted, summary);
  json["gone"] = findings_json(summary.gone, summary);
  json["notes"] = summary.notes;
  json["problems"] = summary.problems;
  return json;
}

int conclude(const Summary& summary, const OutputOptions& options,
             const std::function<void(Json&)>& extend) {
  for (const std::string& problem : summary.problems) {
    warn(printable(problem));
  }
  if (options.json) {
    Json json = summary_json(summary);
    if (extend) {
      extend(json);
    }
    print(to_text(json));
  } else {
    print(summary_text(summary));
  }
  if (!options.junit.empty()) {
    write_file_atomically(options.junit, summary_junit(summary));
  }
  return summary.status();
}

}  // namespace esodiff::cli
