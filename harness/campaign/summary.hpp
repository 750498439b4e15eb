// How every judging command ends: what was tested, what is wrong, and so the exit status.
#pragma once

#include "harness/campaign/baseline.hpp"
#include "harness/diagnosis/checklist.hpp"
#include "harness/store/exit_status.hpp"
#include "harness/store/store.hpp"

namespace esodiff {

struct ShownFinding {
  Finding finding;
  fs::path path;  // What replays it; may be empty.
};

// A test case for JUnit that is no finding.
struct NamedRow {
  std::string name;
  TallyRow row;
};

struct Summary {
  std::string command;
  std::vector<TallyRow> rows;
  // For saved cases, which do not all meet the same oracles.
  std::optional<std::uint64_t> files_compared;
  double seconds = 0;
  std::optional<std::uint64_t> seed;
  std::vector<ShownFinding> findings;
  std::vector<ShownFinding> accepted;  // By the baseline.
  std::vector<ShownFinding> gone;      // From the baseline.
  std::vector<OracleNote> oracles;
  std::vector<std::string> notes;
  std::vector<std::string> problems;        // What it could not do.
  std::vector<NamedRow> trials;             // When empty, each row is one.
  std::string preamble;                     // Text before the findings.
  std::string finding_label;                // Put before each finding's title.
  std::vector<std::string> replay_options;  // What a replay needs besides the finding's path.
  std::vector<RuleStanding> rules;          // For `check`.
  std::optional<std::uint64_t> edges;       // Reached, of an instrumented subject.

  // Adds a campaign's tallies, time, oracles and notes.
  void add(const Record& record);
  void add(const std::vector<Finding>& saved, const Store& store);
  // Sets aside the findings that a reviewed baseline accepts.
  void apply(const Baseline& baseline);
  // Sets `rules`, after which a run that tested none has not done its job.
  void add_checklist(const Pairing& pairing);

  // An oracle that was given cases, and could be compared on none.
  [[nodiscard]] std::optional<std::string> untested_oracle() const;
  [[nodiscard]] std::uint64_t cases() const;
  [[nodiscard]] int status() const;
};

}  // namespace esodiff
