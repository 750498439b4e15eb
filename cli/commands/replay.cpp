// esodiff replay: run saved cases and findings again.
#include <fmt/format.h>

#include "cli/commands/replaying.hpp"
#include "cli/render/terminal.hpp"
#include "fuzz/stopwatch.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff::cli {
namespace {

class ReplayCommand final : public Command {
  [[nodiscard]] Description describe() const override {
    return {
        "Run saved cases and findings again",
        "A case runs on both engines, and on --oracle or the command after `--`. A finding runs\n"
        "on the oracle or the command that it names, unless you name another.\n"
        "Exit status: 0 nothing wrong, 1 findings, 2 could not do the job.",
        {"esodiff replay esodiff-out/findings",
         "esodiff replay my-corpus --junit results.xml -- ./mine {program}"}};
  }

  void declare(Arguments& arguments) override {
    arguments.list("PATH", places_, "Files and folders (esodiff's own corpus)");
    readings_.declare(arguments);
    oracles_.declare(arguments);
    output_.declare(arguments);
    arguments.trailing(oracles_.command);
  }

  std::vector<Replay> replay_one(Replayer& replayer, const fs::path& path) const {
    if (std::optional<Finding> finding = load_if_finding(path)) {
      Case& test_case = finding->test_case;
      test_case.readings = readings_.resolve(*test_case.language, test_case.readings);
      return replayer.run(*finding);
    }
    return replayer.run(load_case(path));
  }

  // A saved case does not name the oracle that failed on it.
  [[nodiscard]] std::vector<std::string> options_to_repeat() const {
    std::vector<std::string> words;
    const auto add = [&](const char* option, const std::vector<std::string>& values) {
      for (const std::string& value : values) {
        if (!value.empty()) {
          words.insert(words.end(), {option, value});
        }
      }
    };
    add("--oracle", oracles_.names);
    add("--profile", {readings_.profile});
    add("--reading", readings_.readings);
    add("--timeout", {oracles_.timeout});
    if (!oracles_.command.empty()) {
      words.emplace_back("--");
      std::ranges::copy(oracles_.command, std::back_inserter(words));
    }
    return words;
  }

  int run() override {
    const Stopwatch stopwatch;
    Summary summary{.command = "replay", .replay_options = options_to_repeat()};
    std::optional<Baseline> baseline = output_.load_baseline(summary);
    if (places_.empty()) {
      places_.push_back(data_folder() / "corpus");
    }
    std::vector<fs::path> paths;
    for (const std::string& place : places_) {
      std::ranges::copy(case_files_in(place), std::back_inserter(paths));
    }
    Replayer replayer = make_replayer(oracles_, readings_);
    for (const fs::path& path : paths) {
      try {
        throw_if_interrupted();
        show_progress("Replaying " + path.filename().string());
        add_replays(summary, path, true, replay_one(replayer, path));
      } catch (const Interrupted& interruption) {
        summary.problems.emplace_back(interruption.what());
        break;
      } catch (const SetUpError&) {
        throw;
      } catch (const Error& error) {
        const std::string_view text = error.what();
        const bool names_file = text.find(path.string()) != std::string_view::npos;
        summary.problems.push_back(names_file ? std::string(text)
                                              : fmt::format("{}: {}", path.string(), text));
      }
    }
    for (const Pairing* pairing : replayer.pairings()) {
      if (pairing->inference.determined.any()) {
        summary.oracles.push_back(pairing->note());
      }
    }
    if (has_unused_oracle(replayer, oracles_)) {
      summary.problems.emplace_back("an --oracle is for a language that none of the cases is in");
    }
    if (baseline) {
      apply_baseline(*baseline, replayer, summary);
    }
    summary.seconds = stopwatch.seconds();
    return conclude(summary, output_);
  }

  std::vector<std::string> places_;
  ReadingOptions readings_;
  OracleOptions oracles_;
  OutputOptions output_;
};

}  // namespace

std::unique_ptr<Command> replay_command() { return std::make_unique<ReplayCommand>(); }

}  // namespace esodiff::cli
