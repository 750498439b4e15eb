// A Case as a file. It never passes through the source loader, so it replays byte for byte.
//
//   {"format": 1, "language": "turn", "note": "why it is kept",
//    "program": [">/N\n", "..#"], "input": "a", "max_steps": 100,
//    "readings": {"bit-order": "lsb"}, "settings": {"skip-cycles": 0},
//    "expect": {"status": "halted", "output": "", "steps": 3}}
//
// Only the format, the language and the program are needed. `program`, `input` and `output` each
// have a _hex form. A finding's file is a case file with more fields. See docs/formats.md.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "harness/store/json.hpp"
#include "interpreters/core/case.hpp"
#include "oracles/reading_tree.hpp"

namespace esodiff {

// What the reference must give; a part that is left out is not checked.
struct Expectation {
  std::optional<Status> status;
  std::optional<std::string> output;
  std::optional<std::uint64_t> steps;

  [[nodiscard]] static Expectation of(const Outcome& outcome);
  // `outcome` with the expected parts put in: equal to it when the expectation holds.
  [[nodiscard]] Outcome laid_over(Outcome outcome) const;

  bool operator==(const Expectation&) const = default;
};

struct CaseFile {
  Case test_case;
  Expectation expect;
  std::string note;

  bool operator==(const CaseFile&) const = default;
};

[[nodiscard]] Json to_json(const CaseFile& file);
[[nodiscard]] CaseFile read_case(const Fields& fields);

[[nodiscard]] std::string format_case(const CaseFile& file);
[[nodiscard]] CaseFile parse_case(std::string_view text);
[[nodiscard]] CaseFile load_case(const fs::path& path);
void save_case(const fs::path& path, const CaseFile& file);

// The file itself, or the .json files below a folder, sorted, without a store's campaign records.
[[nodiscard]] std::vector<fs::path> case_files_in(const fs::path& path);

// The cases in these files and folders. Those that do not load are named in `problems`.
[[nodiscard]] std::vector<Case> load_cases(const std::vector<fs::path>& paths,
                                           std::vector<std::string>& problems);

// As an object of id to value; only those that are not standard, unless `all`.
[[nodiscard]] Json readings_to_json(const Language& language, const Readings& readings,
                                    bool all = false);
[[nodiscard]] Readings read_readings(const Language& language, const Fields& fields);

// A profile as a file: {"format": 1, "language": ..., "readings": {...}}. A question that it leaves
// free has the value "other", and so has one that is newer than the file.
struct SavedProfile {
  Readings readings;
  QuestionSet pinned;
};
void save_profile(const fs::path& path, const Language& language, const SavedProfile& profile);
[[nodiscard]] SavedProfile load_profile(const fs::path& path, const Language& language);

// The questions that a profile pins though it does not name them, and those where it departs.
[[nodiscard]] QuestionSet pinned_by_profile(const Language& language, const Readings& readings);

}  // namespace esodiff
