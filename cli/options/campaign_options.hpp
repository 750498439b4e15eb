// What `fuzz`, `check` and `diff` share: their options, and running a Plan with live progress.
#pragma once

#include "cli/options/oracle_options.hpp"
#include "cli/render/summary.hpp"
#include "harness/campaign/plan.hpp"

namespace esodiff::cli {

struct CampaignOptions {
  std::string time;
  std::optional<std::uint64_t> cases;
  std::optional<std::uint64_t> seed;
  std::optional<std::uint64_t> jobs;
  std::string out = "esodiff-out";
  std::string shard;
  std::vector<std::string> corpus;
  bool no_corpus = false;
  bool no_generator = false;
  bool no_libfuzzer = false;
  bool no_reduce = false;
  bool uniform = false;
  bool relations_only = false;
  bool stop_at_first = false;
  ReadingOptions readings;
  OracleOptions oracles;
  OutputOptions output;

  void declare(Arguments& arguments);

  // Still without Pairings and corpus. From here on Ctrl-C is caught.
  [[nodiscard]] Plan begin_plan(const std::string& command) const;
  // With `built_in`, esodiff's own corpus runs first, unless --no-corpus.
  [[nodiscard]] Summary run(Plan& plan, bool built_in) const;
};

// Tells of a finding as soon as it is saved.
void announce_finding(const Finding& finding, const fs::path& path);

}  // namespace esodiff::cli
