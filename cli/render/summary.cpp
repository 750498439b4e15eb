#include "cli/render/summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/render/finding_text.hpp"
#include "cli/render/terminal.hpp"
#include "interpreters/core/text.hpp"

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
    json.emplace("departure", nullptr);
    if (!path.empty()) {
      json["path"] = path.string();
      json["replay"] = replay_line(path, summary.replay_options);
    }
  }
  return list;
}

}  // namespace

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
  if (summary.edges) {
    json["edges"] = *summary.edges;
  }
  for (const auto& [rule, verdict, cases] : summary.rules) {
    json["rules"].push_back({{"id", rule->id}, {"verdict", name_of(verdict)}, {"cases", cases}});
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
