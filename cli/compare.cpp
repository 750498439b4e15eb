// esodiff compare: one case on every engine, side by side.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/finding_text.hpp"
#include "cli/replaying.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff::cli {
namespace {

struct Contestant {
  std::string name;
  Sight sight;
  Answer answer;
};

Contestant side_of(const Pairing& pairing, const Case& subject, const Outcome& foreseen) {
  const Language& language = *subject.language;
  Contestant side{pairing.source.name, pairing.source.sight};
  if (pairing.source.takes_readings &&
      language.without_quirks(subject.readings) != subject.readings) {
    side.answer = {.conduct = Conduct::skipped, .detail = "only the reference models quirks"};
  } else {
    side.answer = Judge(pairing.source).observe(subject, foreseen, Patience::usual);
  }
  return side;
}

std::string side_text(const Contestant& side, const Language& language, const Outcome& reference) {
  const Answer& answer = side.answer;
  const std::string text = answer.conduct == Conduct::answered
                               ? outcome_text(language, answer.outcome, side.sight, reference)
                               : (answer.conduct == Conduct::skipped ? "skipped: " : "stopped: ") +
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
    const Case subject = options_.load();
    const Outcome reference = run_reference(subject);
    Summary summary{.command = "compare"};
    std::optional<Baseline> baseline = output_.load_baseline(summary);
    Replayer replayer = make_replayer(oracles_, options_.readings);
    const std::vector<Replay> replays = replay_file(replayer, options_, subject, oracles_);
    add_replays(summary, options_.file, false, replays);
    std::vector<Contestant> sides{{"reference", Sight::everything, {.outcome = reference}}};
    for (const Replay& replay : replays) {
      const Pairing& pairing = *replay.pairing;
      sides.push_back(side_of(pairing, subject, reference));
      if (!pairing.source.takes_readings && pairing.baseline != subject.readings &&
          pairing.inference.determined.any()) {
        summary.notes.push_back(fmt::format(
            "{} was judged under {}.", pairing.source.name,
            fmt::join(subject.language->describe(pairing.baseline, subject.readings), " ")));
      }
    }
    for (const Contestant& side : sides) {
      summary.preamble += side_text(side, *subject.language, reference);
    }
    if (baseline) {
      summary.apply(*baseline, replayer.pairings());
    }
    return conclude(summary, output_, [&](Json& json) {
      for (const Contestant& side : sides) {
        json["outcomes"][side.name] = side.answer.conduct == Conduct::answered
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
