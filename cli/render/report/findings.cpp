// The findings, by cause.
#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/render/finding_text.hpp"
#include "cli/render/report/exhibit.hpp"
#include "cli/render/report/sections.hpp"
#include "cli/render/terminal.hpp"
#include "fuzz/relation.hpp"
#include "harness/catalogue/result.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff::cli::report {
namespace {

constexpr std::size_t most_bytes_of_findings = 4U << 20;

// From a little before the first byte in which the two differ.
std::string output_beside(std::string_view output, std::string_view other) {
  constexpr std::size_t lead_in = 24;
  const std::size_t same = std::ranges::mismatch(output, other).in1 - output.begin();
  if (same <= lead_in || output == other) {
    return output.empty() ? "none" : quoted_bytes(output);
  }
  return fmt::format("{}, then {}", counted(same - lead_in, "byte"),
                     quoted_bytes(output.substr(same - lead_in)));
}

Json outcome_rows(const Finding& finding) {
  Json rows = Json::array();
  const auto add = [&](const char* label, auto tell) {
    const std::string expected = tell(finding.expected, finding.actual);
    const std::string actual = tell(finding.actual, finding.expected);
    if (!expected.empty() || !actual.empty()) {
      rows.push_back({label, expected, actual});
    }
  };
  using Own = const Outcome&;
  add("status", [&](Own own, Own) {
    // From outside, `invalid` and `error` are one.
    const bool is_blurred =
        finding.sight != Visibility::everything && own.status == Status::invalid;
    return std::string(name_of(is_blurred ? Status::error : own.status));
  });
  add("output", [](Own own, Own other) { return output_beside(own.output, other.output); });
  if (finding.sight != Visibility::output) {
    add("leftover bits", [](Own own, Own) { return own.state.leftover_bits; });
  }
  if (finding.sight == Visibility::everything) {
    add("steps", [](Own own, Own) { return with_commas(own.steps); });
    add("bytes read", [](Own own, Own) { return with_commas(own.input_consumed); });
    add("fault", [](Own own, Own) { return own.fault.cause.empty() ? "" : describe(own.fault); });
  }
  // An oracle that was stopped, or died, has no status of its own.
  if (finding.kind >= Kind::hang && finding.kind <= Kind::memory) {
    rows[0][2] = name_of(finding.kind);
  }
  return rows;
}

void add_twin(Json& exhibit, const Finding& finding) {
  const std::span<const Relation> relations = relations_of(*finding.test_case.language);
  const auto relation = std::ranges::find(relations, finding.relation, &Relation::name);
  if (relation == relations.end()) {
    return;
  }
  add_fact(exhibit, "relation", std::string(relation->statement));
  if (const std::optional<Case> twin = relation->twin(finding.test_case, finding.variant)) {
    exhibit["twin"] = listing(twin->program);
    add_fact(exhibit, "input of the twin",
             twin->input == finding.test_case.input ? "" : quoted_bytes(twin->input));
  }
}

Lineup lineup_for_page(const Finding& finding, bool has_room) {
  if (finding.sight == Visibility::everything && !is_mismatch(finding.kind) &&
      finding.kind <= Kind::memory) {
    return {.note = "This case is not traced, because it could bring down esodiff itself."};
  }
  if (!has_room) {
    return {.note = "The page has no room for more traces; `esodiff trace` shows this one."};
  }
  return lineup_of(finding);
}

Json cause_data(const Finding& finding) {
  const Language& language = *finding.test_case.language;
  Json data{{"language", language.title}, {"questions", Json::array()}};
  if (finding.explained_by.empty() && finding.departure) {
    data["class"] = "rule";
    data["name"] = printable(finding.departure->rule);
    if (const Rule* rule = finding.rule()) {
      data["questions"].push_back(rule->sentence);
    }
    return data;
  }
  if (finding.explained_by.empty()) {
    data["class"] = "unexplained";
    data["name"] = is_mismatch(finding.kind) ? "" : name_of(finding.kind);
    return data;
  }
  data["class"] = "reading";
  data["name"] = fmt::to_string(fmt::join(finding.explained_by, " and "));
  for (const std::string& assignment : finding.explained_by) {
    const Question& question = language.questions[language.parse_choice(assignment).question];
    data["questions"].push_back(question.text);
    if (question.is_quirk) {
      data["class"] = "quirk";
    }
  }
  return data;
}

}  // namespace

Json finding_data(const Finding& finding, const std::string& oracle, const fs::path& path,
                  bool has_room) {
  Json data = exhibit_of(finding.test_case, lineup_for_page(finding, has_room));
  data["id"] = finding.id();
  data["title"] = fmt::format("{} {}", oracle, meaning_of(finding.kind));
  data["count"] = finding.count;
  data["detail"] = listing(finding.detail);
  data["columns"] = Json::array({finding.against ? "the older build" : "expected", oracle});
  data["outcomes"] = outcome_rows(finding);
  for (const auto& [label, value] : departure_facts(finding)) {
    data["departure"].push_back(Json::array({label, value}));
  }
  add_twin(data, finding);
  std::vector<std::string> command;
  std::ranges::transform(finding.oracle.command, std::back_inserter(command), shell_word);
  add_fact(data, "subject", printable(fmt::to_string(fmt::join(command, " "))));
  add_fact(data, "found by", printable(finding.origin.source));
  add_fact(data, "replay", "esodiff replay " + shell_word(path.string()));
  return data;
}

Json findings_section(const Store& store, const std::vector<Finding>& findings) {
  Json groups = Json::array();
  std::size_t bytes = 0;
  for (const Finding& finding : findings) {
    const Json cause = cause_data(finding);
    auto group = std::find_if(groups.begin(), groups.end(),
                              [&](const Json& other) { return other["cause"] == cause; });
    if (group == groups.end()) {
      group = groups.insert(groups.end(), Json::object({{"cause", cause}}));
    }
    Json data = finding_data(finding, oracle_title(finding.oracle_name), store.path_of(finding),
                             bytes < most_bytes_of_findings);
    bytes += to_text(data, -1).size();
    (*group)["findings"].push_back(std::move(data));
  }
  return groups;
}

}  // namespace esodiff::cli::report
