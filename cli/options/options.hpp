// Options that several commands share.
#pragma once

#include "cli/command.hpp"
#include "harness/campaign/job_count.hpp"
#include "harness/store/case_file.hpp"
#include "interpreters/core/case.hpp"
#include "oracles/reading_tree.hpp"

namespace esodiff::cli {

// --profile NAME|FILE and --reading ID=VALUE.
struct ReadingOptions {
  std::string profile;
  std::vector<std::string> readings;

  void declare(Arguments& arguments);
  // `usual`, unless a profile is named, with each --reading applied.
  [[nodiscard]] Readings resolve(const Language& language, Readings usual = {}) const;
  // The Questions that the user has answered.
  [[nodiscard]] QuestionSet chosen(const Language& language) const;
};

// A profile by its name, or one that `check --save-profile` wrote.
[[nodiscard]] SavedProfile find_profile(const Language& language, const std::string& name_or_path);

// A program file, or a saved case or finding (.json), and what may be said about how to run it.
struct CaseOptions {
  std::string file;
  std::string language;
  std::string input_file;
  std::optional<std::uint64_t> max_steps;
  std::vector<std::string> settings;
  bool clean = false;
  ReadingOptions readings;

  // Everything but FILE, which is the command's own to declare.
  void declare(Arguments& arguments);
  [[nodiscard]] bool is_saved_case() const;
  // Prints the loader's warnings. `usual_budget` is for a program file without --max-steps.
  [[nodiscard]] Case load(std::uint64_t usual_budget = 1'000'000) const;
};

// "90", "90s", "500ms", "5m" or "2h", in seconds.
[[nodiscard]] double parse_duration(std::string_view text);

}  // namespace esodiff::cli
