// esodiff diff: two builds of an interpreter against each other.
#include <algorithm>

#include "cli/options/campaign_options.hpp"
#include "interpreters/registry.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff::cli {
namespace {

class DiffCommand final : public Command {
  [[nodiscard]] Description describe() const override {
    return {"Compare two builds of an interpreter, old against new",
            "Each command follows a `--`, the old one first. The old one says what is right.\n"
            "Exit status: 0 nothing wrong, 1 findings, 2 could not do the job.",
            {"esodiff diff turn --time 30s -- ./old {program} -- ./new {program}"}};
  }

  void declare(Arguments& arguments) override {
    arguments.required("LANG", language_name_, "The language");
    options_.oracles.takes_names = false;
    options_.declare(arguments);
    arguments.trailing(words_);
  }

  int run() override {
    const Language& language = find_language(language_name_);
    const auto dashes = std::ranges::find(words_, "--");
    if (dashes == words_.begin() || words_.end() - dashes < 2 || !options_.oracles.names.empty()) {
      throw Error("name two interpreters: `-- OLD {program} -- NEW {program}`");
    }
    Plan plan = options_.begin_plan("diff");
    const Deadline deadline(plan.seconds_left());
    Pairing pairing{options_.oracles.open_command({dashes + 1, words_.end()}, language),
                    options_.oracles.open_command({words_.begin(), dashes}, language),
                    options_.readings.resolve(language)};
    pairing.study();
    plan.pairings.push_back(std::move(pairing));
    return conclude(options_.run(plan, true), options_.output);
  }

  std::string language_name_;
  std::vector<std::string> words_;
  CampaignOptions options_;
};

}  // namespace

std::unique_ptr<Command> diff_command() { return std::make_unique<DiffCommand>(); }

}  // namespace esodiff::cli
