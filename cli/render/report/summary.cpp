// The verdict, and what was tested.
#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/render/report/sections.hpp"
#include "cli/render/report/sides.hpp"
#include "cli/render/terminal.hpp"

namespace esodiff::cli::report {
namespace {

std::uint64_t cases_of(const std::vector<Record>& records) {
  std::uint64_t cases = 0;
  for (const Record& record : records) {
    cases += cases_in(record.rows);
  }
  return cases;
}

std::vector<TallyRow> rows_of(const std::vector<Record>& records) {
  std::vector<TallyRow> rows;
  for (const Record& record : records) {
    for (const TallyRow& row : record.rows) {
      add_row(rows, row);
    }
  }
  std::ranges::sort(
      rows, {}, [](const TallyRow& row) { return std::tie(row.language, row.oracle, row.source); });
  return rows;
}

// The reasons why an absence of findings would prove less than it seems to.
std::vector<std::string> doubts_about(const StoreContents& contents) {
  std::vector<std::string> doubts;
  if (!contents.problems.empty()) {
    doubts.push_back(counted(contents.problems.size(), "file") + " could not be read.");
  }

  std::set<std::string> missing;
  for (const Record& record : contents.records) {
    for (const auto& [id, count] : record.findings) {
      missing.insert(id);
    }
  }
  for (const Finding& finding : contents.findings) {
    missing.erase(finding.id());
  }
  if (!missing.empty()) {
    doubts.push_back(fmt::format("The campaigns reported {} whose file is gone or damaged.",
                                 counted(missing.size(), "finding")));
  }

  std::map<std::string, std::uint64_t> compared;
  for (const TallyRow& row : rows_of(contents.records)) {
    compared[fmt::format("{} on {}", oracle_title(row.oracle), row.language)] += row.tally.compared;
  }
  for (const auto& [oracle, count] : compared) {
    if (count == 0) {
      doubts.push_back(fmt::format("No case was compared with {}.", oracle));
    }
  }

  if (const auto unfinished = std::ranges::count(contents.records, false, &Record::is_finished)) {
    doubts.push_back(fmt::format("{} did not run to the end.", counted(unfinished, "campaign")));
  }
  return doubts;
}

Json campaign_data(const Record& record) {
  constexpr std::size_t most_points = 100;
  Json data{{"command", record.command},
            {"started", record.started},
            // A string, because JavaScript's numbers would round it.
            {"seed", std::to_string(record.seed)},
            {"shard", {record.shard.index, record.shard.count}},
            {"seconds", record.seconds},
            {"cases", cases_in(record.rows)},
            {"finished", record.is_finished},
            {"notes", record.notes},
            {"timeline", Json::array()}};
  for (const OracleNote& note : record.oracles) {
    if (!note.revision.empty() || !note.judged_under.empty()) {
      data["notes"].push_back(fmt::format(
          "{}: {}{} was judged under {}.", note.language, oracle_title(note.oracle),
          note.revision.empty() ? "" : fmt::format(" (revision {})", note.revision),
          note.judged_under.empty() ? "the standard readings"
                                    : fmt::to_string(fmt::join(note.judged_under, ", "))));
    }
  }
  const std::size_t points = std::min(record.timeline.size(), most_points);
  for (std::size_t point = 1; point <= points; ++point) {
    const Moment& moment = record.timeline[point * record.timeline.size() / points - 1];
    data["timeline"].push_back({moment.seconds, moment.cases, moment.coverage});
  }
  return data;
}

}  // namespace

Json verdict_section(const StoreContents& contents, const std::vector<Finding>& findings) {
  const std::vector<std::string> doubts = doubts_about(contents);
  const auto verdict = [&](const char* tone, const std::string& title, const std::string& text) {
    return Json{{"tone", tone}, {"title", title}, {"text", text}, {"doubts", doubts}};
  };
  const std::uint64_t cases = cases_of(contents.records);
  const auto unexplained = std::ranges::count_if(findings, [](const Finding& finding) {
    return finding.explained_by.empty() && !finding.departure;
  });
  const auto located = std::ranges::count_if(
      findings, [](const Finding& finding) { return finding.departure.has_value(); });

  if (unexplained > 0) {
    return verdict(
        "bad", fmt::format("{}, {} unexplained", counted(findings.size(), "finding"), unexplained),
        "No broken rule, reading or quirk is known to account for an unexplained finding. It is a "
        "bug, or an "
        "ambiguity that the catalogue lacks.");
  }
  if (located > 0) {
    return verdict(
        "bad", fmt::format("{}, {} against a rule", counted(findings.size(), "finding"), located),
        "The player opens at the step and cell where a rule of the description is first broken.");
  }
  if (!findings.empty()) {
    return verdict("warn", counted(findings.size(), "finding") + ", none unexplained",
                   "Known readings or quirks account for every difference that is shown here.");
  }
  if (cases == 0) {
    return verdict("warn", "Nothing was compared", "This report says nothing about any oracle.");
  }
  const std::string text = fmt::format("{} compared.", counted(cases, "case"));
  return doubts.empty() ? verdict("good", "No findings", text)
                        : verdict("warn", "No findings, but the picture is incomplete", text);
}

Json tested_section(const std::vector<Record>& records) {
  Json data{{"cases", cases_of(records)}, {"rows", Json::array()}, {"campaigns", Json::array()}};
  for (const TallyRow& row : rows_of(records)) {
    data["rows"].push_back(to_json(row));
    data["rows"].back()["oracle"] = oracle_title(row.oracle);
  }
  for (auto record = records.rbegin(); record != records.rend(); ++record) {
    data["campaigns"].push_back(campaign_data(*record));
  }
  return data;
}

}  // namespace esodiff::cli::report
