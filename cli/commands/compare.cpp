// esodiff compare: one case on every engine, side by side.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/commands/replaying.hpp"
#include "cli/render/finding_text.hpp"
#include "interpreters/core/text.hpp"
#include "oracles/endless.hpp"

namespace esodiff::cli {
namespace {

struct Contestant {
  std::string name;
  Visibility sight;
  Answer answer;
};

// A finding has the last of several tries, which need not be like the first.
Contestant side_of(const Replay& replay) {
  Contestant side{replay.pairing->source.name, replay.pairing->source.sight, replay.answer};
  if (replay.finding && side.answer.conduct == AnswerKind::answered) {
    side.answer.outcome = replay.finding->actual;
  }
  return side;
}

std::string side_text(const Contestant& side, const Language& language, const Outcome& reference) {
  const Answer& answer = side.answer;
  const std::string text =
      answer.conduct == AnswerKind::answered
          ? outcome_text(language, answer.outcome, side.sight, reference)
          : (answer.conduct == AnswerKind::skipped ? "skipped: " : "stopped: ") +
                printable(answer.detail);
  return fmt::format("{:<20} {}\n", printable(side.name), text);
}

class CompareCommand final : public Command {
  [[nodiscard]] Description describe() const override {
    return {"Run one case on every engine, side by side",
            "Exit status: 0 nothing wrong, 1 findings, 2 could not do the job.",
            {"esodiff compare cat.turn --input letters.txt",
             "esodiff compare cat.cw --oracle clockwise-python --profile standard",
             "esodiff compare loop.street -- ./mine {program}"}};
  }

  void declare(Arguments& arguments) override {
    arguments.required("FILE", options_.file, "A program, or a saved case or finding");
    options_.declare(arguments);
    oracles_.declare(arguments);
    output_.declare(arguments);
    arguments.trailing(oracles_.command);
  }

  int run() override {
    const Case test_case = options_.load();
    refuse_if_it_will_flood(test_case);
    const Outcome reference = run_reference(test_case);
    Summary summary{.command = "compare"};
    std::optional<Baseline> baseline = output_.load_baseline(summary);
    Replayer replayer = make_replayer(oracles_, options_.readings);
    const std::vector<Replay> replays = replay_file(replayer, options_, test_case, oracles_);
    add_replays(summary, options_.file, false, replays);
    std::vector<Contestant> sides{{"reference", Visibility::everything, {.outcome = reference}}};
    for (const Replay& replay : replays) {
      const Pairing& pairing = *replay.pairing;
      sides.push_back(side_of(replay));
      if (pairing.is_black_box() && pairing.held_to != test_case.readings &&
          pairing.inference.determined.any()) {
        summary.notes.push_back(fmt::format(
            "{} was judged under {}.", pairing.source.name,
            fmt::join(test_case.language->describe(pairing.held_to, test_case.readings), " ")));
      }
    }
    for (const Contestant& side : sides) {
      summary.preamble += side_text(side, *test_case.language, reference);
    }
    if (baseline) {
      apply_baseline(*baseline, replayer, summary);
    }
    return conclude(summary, output_, [&](Json& json) {
      for (const Contestant& side : sides) {
        json["outcomes"][side.name] = side.answer.conduct == AnswerKind::answered
                                          ? to_json(side.answer.outcome, side.sight)
                                          : Json{{"detail", side.answer.detail}};
      }
    });
  }

  CaseOptions options_;
  OracleOptions oracles_;
  OutputOptions output_;
};

}  // namespace

std::unique_ptr<Command> compare_command() { return std::make_unique<CompareCommand>(); }

}  // namespace esodiff::cli
