// A difference, with all that is needed to see it again.
#pragma once

#include <set>

#include "harness/store/case_file.hpp"
#include "oracles/judge.hpp"

namespace esodiff {

// Where a case came from.
struct Origin {
  std::string source;  // "generator", "libfuzzer", "corpus", "enumerator", "file".
  std::uint64_t seed = 0;
  std::uint64_t slot = 0;  // Its number in that source.
};

// Where a subject first leaves the description.
struct Departure {
  std::string rule;
  std::uint64_t step = 0;
  Position cell;
  std::string situation;  // "`?` with a negative accumulator".
  std::string should;     // "turn right".
  std::string did;        // "go straight on"; empty unless runs have shown it.
  std::string command;    // Empty for a rule of no command.

  bool operator==(const Departure&) const = default;
};

struct Finding {
  Case test_case;  // With the readings under which `expected` holds.
  Kind kind = Kind::output;
  OracleSpec oracle;
  std::string oracle_name;
  std::string revision;
  Visibility sight = Visibility::everything;
  // What gave `expected`, when that was not the reference: an older build of the subject.
  std::optional<OracleSpec> against;
  // For Kind::relation, `actual` is the oracle's Outcome on the twin, and `expected` follows from
  // its Outcome on `test_case`.
  std::string relation;
  std::uint64_t variant = 0;

  Outcome expected;
  Outcome actual;
  std::string detail;  // A signal, the end of standard error, a sanitizer's report.

  // With these "ID=VALUE" the reference gives `actual`. Empty means unexplained.
  std::vector<std::string> explained_by;
  // What it is grouped by: the readings that set it off, or else what its program uses.
  std::set<std::string> cause;
  Origin origin;
  std::uint64_t count = 1;  // Cases put down to this cause.
  std::string fingerprint;  // Of the oracle's files, where that is known.
  // What a black box was allowed. Findings of release 1.0.0 have none.
  std::optional<Terms> terms;
  std::optional<Departure>
      departure;  // Where there is one, unexplained findings group by its rule.

  // That of the departure. Null for one that this release does not know.
  [[nodiscard]] const Rule* rule() const;
  // The same for the same language, oracle and cause. It names the file.
  [[nodiscard]] std::string id() const;
  // One line: "turn: turn-java writes other output, explained by cell-order=listed".
  [[nodiscard]] std::string title() const;
  // `test_case.readings` with `explained_by` applied.
  [[nodiscard]] Readings explaining_readings() const;
  // Whether `other` is put down to this cause, whichever copy of the oracle showed it.
  [[nodiscard]] bool covers(const Finding& other) const;
  // Of two with one id, the one to keep. The order of arrival does not matter.
  [[nodiscard]] bool is_better_than(const Finding& other) const;
};

// One finding a cause, with the counts added up; unexplained ones first.
[[nodiscard]] std::vector<Finding> fold_by_cause(std::vector<Finding> findings);

[[nodiscard]] Json to_json(const Outcome& outcome, Visibility sight = Visibility::everything);
[[nodiscard]] Json to_json(const Finding& finding);
[[nodiscard]] Finding parse_finding(std::string_view text);
[[nodiscard]] Finding load_finding(const fs::path& path);
// Nothing for a case file that is no finding.
[[nodiscard]] std::optional<Finding> load_if_finding(const fs::path& path);
void save_finding(const fs::path& path, const Finding& finding);

}  // namespace esodiff
