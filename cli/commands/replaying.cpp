#include "cli/commands/replaying.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "oracles/interrupt.hpp"

namespace esodiff::cli {

Replayer make_replayer(const OracleOptions& oracles, const ReadingOptions& readings) {
  catch_interrupts();
  return {[&oracles, &readings, named = oracles.open_named()](const Language& language) {
            try {
              return oracles.pairings_for(language, named, readings);
            } catch (const Error& error) {
              throw SetUpError(error.what());
            }
          },
          [stored = oracles.stored_commands()](const OracleSpec& spec) {
            try {
              stored.clear_to_run(spec);
            } catch (const Error& error) {
              throw SetUpError(error.what());
            }
          },
          oracles.limits()};
}

bool has_unused_oracle(const Replayer& replayer, const OracleOptions& oracles) {
  const auto in_use = std::ranges::count_if(
      replayer.pairings(), [](const Pairing* pairing) { return pairing->is_black_box(); });
  return in_use < std::ssize(oracles.names) - std::ranges::count(oracles.names, "optimized");
}

std::vector<Replay> replay_file(Replayer& replayer, const CaseOptions& options,
                                const Case& test_case, const OracleOptions& oracles) {
  std::optional<Finding> finding =
      options.is_saved_case() ? load_if_finding(options.file) : std::nullopt;
  if (finding) {
    finding->test_case = test_case;
  }
  std::vector<Replay> replays =
      finding ? replayer.run(*finding) : replayer.run(CaseFile{test_case});
  if (has_unused_oracle(replayer, oracles)) {
    throw Error(fmt::format("{} is {}, and an --oracle is for another language", options.file,
                            test_case.language->name));
  }
  return replays;
}

void apply_baseline(Baseline& baseline, const Replayer& replayer, Summary& summary) {
  for (const Pairing* pairing : replayer.pairings()) {
    if (!is_interrupted()) {
      baseline.review(*pairing);
    }
  }
  summary.apply(baseline);
}

void add_replays(Summary& summary, const fs::path& path, bool is_saved,
                 const std::vector<Replay>& replays) {
  bool was_compared = false;
  for (const Replay& replay : replays) {
    add_row(summary.rows, replay.row);
    summary.trials.push_back({path.string(), replay.row});
    was_compared |= replay.row.tally.compared > 0;
    if (replay.finding) {
      summary.findings.push_back({*replay.finding, is_saved ? path : fs::path()});
    }
  }
  summary.files_compared = summary.files_compared.value_or(0) + (was_compared ? 1 : 0);
}

}  // namespace esodiff::cli
