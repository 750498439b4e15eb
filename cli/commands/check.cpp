// esodiff check: judge someone's interpreter.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/options/campaign_options.hpp"
#include "cli/render/terminal.hpp"
#include "cli/render/verdict_text.hpp"
#include "interpreters/registry.hpp"
#include "oracles/external/manifest_text.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff::cli {
namespace {

class CheckCommand final : public Command {
  [[nodiscard]] Description describe() const override {
    return {"Judge an interpreter: what conforms, what it chose, and its bugs",
            "The interpreter's command follows `--`. {program} stands for the program's file, and\n"
            "input comes on standard input. Its prompts, titles and exit statuses are learnt.\n"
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
    arguments.option("--save-manifest", manifest_path_, "FILE",
                     "Save its command and conventions, for --oracle");
    arguments.trailing(options_.oracles.command);
  }

  int run() override {
    const Language& language = find_language(language_name_);
    Plan plan = options_.begin_plan("check");
    const Deadline deadline(plan.seconds_left());
    const std::vector<OracleSource> named = options_.oracles.open_named();
    if (named.size() + (options_.oracles.command.empty() ? 0 : 1) != 1) {
      throw Error("name one interpreter: `-- COMMAND {program}`, or one --oracle");
    }
    if (!named.empty() && named[0].language != &language) {
      throw Error(fmt::format("{} is an oracle for {}, not {}", named[0].name,
                              named[0].language->name, language.name));
    }
    show_progress("Finding out how it talks, and which readings it takes");
    plan.pairings = options_.oracles.pairings_for(language, named, options_.readings);
    const Pairing& pairing = plan.pairings.front();
    Summary summary = options_.run(plan, true);
    if (!plan.relations_only) {
      summary.add_checklist(pairing);
    }
    save_what_was_learnt(pairing, summary);
    if (!summary.findings.empty() && summary.findings.front().finding.explained_by.empty()) {
      summary.notes.emplace_back(
          "A bug can hide a reading or pass for one: fix it, and check again.");
    }
    summary.preamble = verdict_text(pairing, summary);
    summary.finding_label = paint(Colour::red, "BAD") + "       ";
    return conclude(summary, options_.output, [&](Json& json) { add_verdict_json(json, pairing); });
  }

  void save_what_was_learnt(const Pairing& pairing, Summary& summary) const {
    if (summary.cases() == 0 && !(profile_path_.empty() && manifest_path_.empty())) {
      summary.problems.emplace_back("nothing was compared, so no profile or manifest was saved");
      return;
    }
    const Language& language = pairing.language();
    if (!profile_path_.empty()) {
      const SavedProfile profile = pairing.profile();
      save_profile(profile_path_, language, profile);
      const QuestionSet guessed =
          profile.pinned & pairing.free_questions & ~pairing.inference.determined;
      for (std::size_t at = 0; at < language.questions.size(); ++at) {
        if (guessed[at]) {
          summary.notes.push_back(fmt::format("{} has {}, though that is undetermined.",
                                              profile_path_,
                                              language.describe(Choice{at, profile.readings[at]})));
        }
      }
    }
    if (!manifest_path_.empty() && pairing.source.conventions) {
      summary.problems.emplace_back("its manifest states its conventions, so none was saved");
    } else if (!manifest_path_.empty()) {
      write_file_atomically(manifest_path_,
                            manifest_text(language, as_stored(pairing.source.spec),
                                          pairing.dossier->lock()->terms.conventions));
    }
  }

  std::string manifest_path_;
  std::string language_name_;
  std::string profile_path_;
  CampaignOptions options_;
};

}  // namespace

std::unique_ptr<Command> check_command() { return std::make_unique<CheckCommand>(); }

}  // namespace esodiff::cli
