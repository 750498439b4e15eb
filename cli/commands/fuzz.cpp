// esodiff fuzz: the reference against the optimized engine, and against each named oracle.
#include <fmt/core.h>

#include <algorithm>

#include "cli/options/campaign_options.hpp"
#include "harness/campaign/isolation.hpp"
#include "interpreters/registry.hpp"
#include "oracles/engine_oracle.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff::cli {
namespace {

class FuzzCommand final : public Command {
  [[nodiscard]] Description describe() const override {
    return {"Compare the two engines, and named oracles, on fuzzed cases",
            "An original is judged under its own profile unless --profile names another.\n"
            "Exit status: 0 nothing wrong, 1 findings, 2 could not do the job.",
            {"esodiff fuzz --time 5m", "esodiff fuzz turn --cases 100000 --seed 1",
             "esodiff fuzz turn --oracle turn-java=Turn.java --profile standard --time 10s"}};
  }

  void declare(Arguments& arguments) override {
    arguments.list("LANG", language_names_, "The languages (all, or those of the oracles)");
    options_.declare(arguments);
  }

  [[nodiscard]] std::vector<const Language*> languages(
      const std::vector<OracleSource>& named) const {
    std::set<const Language*> wanted;
    for (const std::string& name : language_names_) {
      wanted.insert(&find_language(name));
    }
    for (const OracleSource& source : named) {
      if (wanted.insert(source.language).second && !language_names_.empty()) {
        throw Error(fmt::format("{} is an oracle for {}, which is not among the languages named",
                                source.name, source.language->name));
      }
    }
    std::vector<const Language*> in_order;
    std::ranges::copy_if(all_languages(), std::back_inserter(in_order), [&](const Language* one) {
      return wanted.empty() || wanted.contains(one);
    });
    return in_order;
  }

  int run() override {
    Plan plan = options_.begin_plan("fuzz");
    const Deadline deadline(plan.seconds_left());
    const std::vector<OracleSource> named = options_.oracles.open_named();
    if (named.empty() && plan.relations_only) {
      throw Error("--relations-only needs an --oracle");
    }
    if (!named.empty() && !plan.uses_generator && options_.corpus.empty()) {
      throw Error(
          "libFuzzer tests only the engines, so an --oracle needs the generator or a --corpus");
    }
    for (const Language* language : languages(named)) {
      std::vector<Pairing> external =
          options_.oracles.pairings_for(*language, named, options_.readings);
      // Readings that the user names are for the external oracles, where there are any.
      const ReadingOptions readings = named.empty() ? options_.readings : ReadingOptions();
      Pairing engines{.source = isolated(optimized_oracle(*language)),
                      .held_to = readings.resolve(*language),
                      .free_questions = ~readings.chosen(*language)};
      language->refuse_quirks(engines.held_to);
      if (!plan.relations_only) {
        plan.pairings.push_back(std::move(engines));
      }
      std::ranges::move(external, std::back_inserter(plan.pairings));
    }
    const bool is_counted = plan.cases && plan.uses_generator;
    plan.uses_libfuzzer = !options_.no_libfuzzer && !is_counted && !plan.relations_only;
    if (!plan.uses_generator && !plan.uses_libfuzzer && options_.corpus.empty()) {
      throw Error("without the generator, libFuzzer and a --corpus there are no cases");
    }
    Summary summary = options_.run(plan, false);
    if (is_counted && !options_.no_libfuzzer) {
      summary.notes.emplace_back("libFuzzer did not run: --cases counts generated cases.");
    }
    return conclude(summary, options_.output);
  }

  std::vector<std::string> language_names_;
  CampaignOptions options_;
};

}  // namespace

std::unique_ptr<Command> fuzz_command() { return std::make_unique<FuzzCommand>(); }

}  // namespace esodiff::cli
