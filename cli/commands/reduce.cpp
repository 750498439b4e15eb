// esodiff reduce: shrink one difference.
#include <fmt/core.h>

#include <algorithm>

#include "cli/commands/replaying.hpp"
#include "cli/render/terminal.hpp"
#include "fuzz/reduce/reduction.hpp"
#include "harness/diagnosis/diagnosis.hpp"
#include "oracles/endless.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff::cli {
namespace {

class ReduceCommand final : public Command {
  [[nodiscard]] Description describe() const override {
    return {"Shrink a finding, or a program that shows a difference",
            "The file itself stays as it is.\n"
            "Exit status: 0 there is no difference, 1 there is, 2 could not do the job.",
            {"esodiff reduce esodiff-out/findings/ID.json",
             "esodiff reduce big.cw --input in.txt --out small.json -- ./mine {program}"}};
  }

  void declare(Arguments& arguments) override {
    arguments.required("PATH", options_.file, "A finding, a saved case or a program");
    arguments.option("--out", out_, "FILE",
                     "Where the result goes (NAME.reduced.json beside PATH)");
    arguments.option("--time", time_, "TIME", "How long it may take (5m)");
    options_.declare(arguments);
    oracles_.declare(arguments);
    arguments.flag("--json", output_.json, "Print one JSON object");
    arguments.trailing(oracles_.command);
  }

  int run() override {
    const double seconds = parse_duration(time_);
    const Case test_case = options_.load();
    refuse_if_it_will_flood(test_case);
    const Deadline deadline(seconds);
    Replayer replayer = make_replayer(oracles_, options_.readings);
    const std::vector<Replay> replays = replay_file(replayer, options_, test_case, oracles_);
    Summary summary{.command = "reduce"};
    add_replays(summary, options_.file, false, replays);
    const auto first =
        std::ranges::find_if(replays, [](const Replay& one) { return one.finding.has_value(); });
    if (first == replays.end()) {
      summary.notes.emplace_back("It shows no difference, so there is nothing to reduce.");
      return conclude(summary, output_);
    }
    Judge judge = first->pairing->make_judge();
    FindingBook unused;
    Finding finding = Diagnosis(*first->pairing, judge, unused, seconds).refined(*first->finding);
    const fs::path path =
        out_.empty() ? fs::path(options_.file).replace_extension(".reduced.json") : fs::path(out_);
    save_finding(path, finding);
    summary.notes.push_back(fmt::format("From {} to {}.",
                                        counted(size_of(first->finding->test_case).front(), "cell"),
                                        with_commas(size_of(finding.test_case).front())));
    summary.findings.front() = {std::move(finding), path};
    return conclude(summary, output_);
  }

  CaseOptions options_;
  OracleOptions oracles_;
  OutputOptions output_;
  std::string out_;
  std::string time_ = "5m";
};

}  // namespace

std::unique_ptr<Command> reduce_command() { return std::make_unique<ReduceCommand>(); }

}  // namespace esodiff::cli
