// A Summary, shown as text, JSON or JUnit XML.
#pragma once

#include "cli/command.hpp"
#include "harness/campaign/summary.hpp"

namespace esodiff::cli {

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
