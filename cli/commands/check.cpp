// esodiff check: judge someone's interpreter.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/options/campaign_options.hpp"
#include "cli/render/terminal.hpp"
#include "interpreters/registry.hpp"

namespace esodiff::cli {
namespace {

std::string conformance_lines(const Summary& summary, std::string_view claim) {
  std::string text;
  for (const auto& [language, oracle, source, tally] : summary.rows) {
    if (tally.compared > 0 && tally.differed == 0) {
      text += fmt::format("{}  {} on all {} from the {}\n", paint(Colour::green, "GOOD "), claim,
                          counted(tally.compared, "case"), source);
    } else if (tally.compared > 0) {
      text += fmt::format("{}  {} on only {} of {} from the {}\n", paint(Colour::red, "BAD  "),
                          claim, with_commas(tally.compared - tally.differed),
                          counted(tally.compared, "case"), source);
    }
  }
  return text;
}

std::string choice_lines(const Pairing& pairing) {
  const Language& language = pairing.language();
  std::string text;
  for (std::size_t at = 0; at < language.questions.size(); ++at) {
    const Question& question = language.questions[at];
    const std::uint8_t value = pairing.inference.readings[at];
    const std::string choice = language.describe(Choice{at, value});
    if (!pairing.inference.determined[at]) {
      text += fmt::format("{}  {} is undetermined\n", paint(Colour::yellow, "UNDEF"), question.id);
    } else if (value != pairing.held_to[at]) {
      text += fmt::format("{}  {} is {}\n", paint(Colour::red, "BAD  "), choice,
                          question.is_quirk ? "a known quirk" : "not the reading asked for");
    } else if (question.is_quirk && value == 0) {
      text += fmt::format("{}  free of the quirk {}\n", paint(Colour::green, "GOOD "), question.id);
    } else {
      text +=
          fmt::format("{}  {}{}\n", paint(Colour::yellow, "UNDEF"), choice,
                      value == 0 ? "" : fmt::format(" (the standard is {})", question.values[0]));
    }
  }
  return text;
}

class CheckCommand final : public Command {
  [[nodiscard]] Description describe() const override {
    return {"Judge an interpreter: what conforms, what it chose, and its bugs",
            "The interpreter's command follows `--`. {program} stands for the program's file, and\n"
            "input comes on standard input. Exit status 0 means halted, any other an error.\n"
            "It may take any reading that --reading and --profile leave open.\n"
            "Exit status: 0 nothing wrong, 1 findings, 2 could not do the job.",
            {"esodiff check clockwise --time 30s -- python3 mine.py {program}",
             "esodiff check turn --save-profile mine.json -- ./turn {program}",
             "esodiff check ccwpl --oracle mine.toml --junit results.xml"}};
  }

  void declare(Arguments& arguments) override {
    arguments.required("LANG", language_name_, "The language");
    options_.declare(arguments);
    arguments.option("--save-profile", profile_path_, "FILE",
                     "Save the readings that it was judged under, for --profile");
    arguments.trailing(options_.oracles.command);
  }

  int run() override {
    const Language& language = find_language(language_name_);
    Plan plan = options_.begin_plan("check");
    const std::vector<OracleSource> named = options_.oracles.open_named();
    if (named.size() + (options_.oracles.command.empty() ? 0 : 1) != 1) {
      throw Error("name one interpreter: `-- COMMAND {program}`, or one --oracle");
    }
    if (!named.empty() && named[0].language != &language) {
      throw Error(fmt::format("{} is an oracle for {}, not {}", named[0].name,
                              named[0].language->name, language.name));
    }
    show_progress("Finding out which readings it takes");
    plan.pairings =
        options_.oracles.pairings_for(language, named, options_.readings, !options_.no_corpus);
    const Pairing& pairing = plan.pairings.front();
    if (!profile_path_.empty()) {
      save_profile(profile_path_, language, pairing.held_to);
    }
    Summary summary = options_.run(plan, true);
    const QuestionSet guessed = pairing.free_questions & ~pairing.inference.determined;
    for (std::size_t at = 0; !profile_path_.empty() && at < language.questions.size(); ++at) {
      if (guessed[at]) {
        summary.notes.push_back(fmt::format("{} has {}, though that is undetermined.",
                                            profile_path_,
                                            language.describe(Choice{at, pairing.held_to[at]})));
      }
    }
    if (!summary.findings.empty() && summary.findings.front().finding.explained_by.empty()) {
      summary.notes.emplace_back(
          "A bug can hide a reading or pass for one: fix it, and check again.");
    }
    summary.preamble = fmt::format(
        "{}\n{}\n{}\n{}\n{}\n{}", paint(Colour::bold, "What conforms"),
        conformance_lines(summary, plan.relations_only ? "keeps the relations" : "conforms"),
        paint(Colour::bold, "Its choices (UNDEF: the description allows others)"),
        choice_lines(pairing), paint(Colour::bold, "Its bugs"),
        !summary.findings.empty()  ? ""
        : summary.accepted.empty() ? "None found.\n"
                                   : "No new ones.\n");
    summary.finding_label = paint(Colour::red, "BAD") + "    ";
    return conclude(summary, options_.output,
                    [&](Json& json) { json["readings"] = pairing.note().inferred; });
  }

  std::string language_name_;
  std::string profile_path_;
  CampaignOptions options_;
};

}  // namespace

std::unique_ptr<Command> check_command() { return std::make_unique<CheckCommand>(); }

}  // namespace esodiff::cli
