// What `replay`, `compare` and `reduce` share.
#pragma once

#include "cli/options/oracle_options.hpp"
#include "cli/render/summary.hpp"
#include "harness/campaign/replayer.hpp"

namespace esodiff::cli {

// An oracle that the user named cannot be used, which no other file will mend.
class SetUpError : public Error {
 public:
  using Error::Error;
};

// Both options outlive the Replayer. From here on Ctrl-C is caught.
[[nodiscard]] Replayer make_replayer(const OracleOptions& oracles, const ReadingOptions& readings);

// Whether an --oracle has had no case in its language.
[[nodiscard]] bool has_unused_oracle(const Replayer& replayer, const OracleOptions& oracles);

// Runs FILE: a finding as it was found, unless options change it; anything else as a case. Throws
// an Error when an --oracle is for another language.
[[nodiscard]] std::vector<Replay> replay_file(Replayer& replayer, const CaseOptions& options,
                                              const Case& test_case, const OracleOptions& oracles);

// Reviews it on the oracles that have been opened.
void apply_baseline(Baseline& baseline, const Replayer& replayer, Summary& summary);

// Adds one file's replays. `is_saved` tells that `esodiff replay PATH` would show them again.
void add_replays(Summary& summary, const fs::path& path, bool is_saved,
                 const std::vector<Replay>& replays);

}  // namespace esodiff::cli
