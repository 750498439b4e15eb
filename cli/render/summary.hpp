// How every judging command ends: one Summary, shown as text, JSON or JUnit XML.
#pragma once

#include "cli/command.hpp"
#include "harness/campaign/baseline.hpp"
#include "harness/store/store.hpp"

namespace esodiff::cli {

struct ShownFinding {
  Finding finding;
  fs::path path;  // What replays it; may be empty.
};

// A test case for JUnit that is no finding.
struct Trial {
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
  std::vector<Trial> trials;                // When empty, each row is one.
  std::string preamble;                     // Text before the findings.
  std::string finding_label;                // Put before each finding's title.
  std::vector<std::string> replay_options;  // What a replay needs besides the finding's path.

  // Adds a campaign's tallies, time, oracles and notes.
  void add(const Record& record);
  void add(const std::vector<Finding>& saved, const Store& store);
  void apply(Baseline& baseline, const std::vector<const Pairing*>& pairings);

  // An oracle that was given cases, and could be compared on none.
  [[nodiscard]] std::optional<std::string> untested_oracle() const;
  [[nodiscard]] std::uint64_t cases() const;
  [[nodiscard]] int status() const;
};

// --json, --junit FILE and --baseline DIR.
struct OutputOptions {
  bool json = false;
  std::string junit;
  std::string baseline;

  void declare(Arguments& arguments);
  // Nothing without --baseline.
  [[nodiscard]] std::optional<Baseline> load_baseline(Summary& summary) const;
};

[[nodiscard]] std::string summary_text(const Summary& summary);
[[nodiscard]] Json summary_json(const Summary& summary);
[[nodiscard]] std::string summary_junit(const Summary& summary);

// Prints the summary, with what `extend` adds to the JSON, and returns the exit status.
[[nodiscard]] int conclude(const Summary& summary, const OutputOptions& options,
                           const std::function<void(Json&)>& extend = {});

}  // namespace esodiff::cli
