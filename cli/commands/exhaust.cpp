// esodiff exhaust: the two engines on every distinct execution of the programs up to a size.
#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/options/campaign_options.hpp"
#include "cli/options/options.hpp"
#include "cli/render/smallest_witnesses.hpp"
#include "cli/render/terminal.hpp"
#include "harness/campaign/isolation.hpp"
#include "harness/exhaust/recorded.hpp"
#include "interpreters/core/text.hpp"
#include "interpreters/registry.hpp"
#include "oracles/engine_oracle.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff::cli {
namespace {

int percent_done(const SizeCoverage& covered) {
  return covered.branches == 0 ? 100
                               : static_cast<int>(100 * covered.branches_done / covered.branches);
}

bool show_sweep(const SizeCoverage& current) {
  show_progress(fmt::format("{}: {}%, {} compared, {}", describe(current.size),
                            percent_done(current), counted(current.tally.compared, "case"),
                            counted(current.tally.differed, "difference")));
  return !is_interrupted();
}

std::string coverage_table(const Coverage& coverage) {
  constexpr std::string_view row = "{:<6} {:>15} {:>26} {:>17} {:>10} {:>5}\n";
  std::string text =
      fmt::format(row, "size", "cases", "stand for", "cut by the budget", "differ", "done");
  for (const SizeCoverage& covered : coverage.sizes) {
    text +=
        fmt::format(row, describe(covered.size), with_commas(covered.tally.compared),
                    with_commas(covered.pairs), with_commas(covered.tally.at_limit),
                    with_commas(covered.tally.differed), fmt::format("{}%", percent_done(covered)));
  }
  return text + '\n';
}

void add_coverage(const Exhaustion& plan, const Coverage& coverage, Json& json) {
  json["language"] = plan.base.language->name;
  json["size"] = describe(plan.largest);
  json["complete"] = coverage.is_complete;
  json["enumeration"] = plan.enumeration == Enumeration::plain ? "plain" : "lazy";
  json["alphabet"] = plan.space.alphabet();
  for (const std::string& input : plan.space.inputs) {
    json["inputs_hex"].push_back(to_hex(input));
  }
  json["max_steps"] = plan.space.budget;
  json["pairs"] = coverage.total().pairs;
  json["pairs_in_space"] = coverage.pairs_in_space;
  json["sizes"] = Json::array();
  for (const SizeCoverage& covered : coverage.sizes) {
    json["sizes"].push_back({{"size", describe(covered.size)},
                             {"cases", covered.tally.compared},
                             {"pairs", covered.pairs},
                             {"limit", covered.tally.at_limit},
                             {"differed", covered.tally.differed},
                             {"complete", covered.branches_done == covered.branches}});
  }
}

class ExhaustCommand final : public Command {
  [[nodiscard]] Description describe() const override {
    return {"Compare the engines on every distinct execution of programs up to a size",
            "A cell is chosen when the reference first looks at it, so one case stands for all the "
            "programs that agree on the cells seen. Exit status: 0 nothing wrong, 1 findings, 2 "
            "could not do the job or was interrupted.",
            {"esodiff exhaust turn --size 3x2", "esodiff exhaust ccwpl --size 24",
             "esodiff exhaust clockwise --size 3x2 --plain --reading edge=wrap",
             "esodiff exhaust turn --size 3x3 --shard 2/8 --out shard-2",
             "esodiff exhaust plusorminus2 --witnesses"}};
  }

  void declare(Arguments& arguments) override {
    arguments.required("LANG", language_, "The language");
    arguments.option("--size", size_, "WxH", "The most columns and rows; N alone is Nx1");
    arguments.flag("--plain", is_plain_, "Compare every program on every input; for small sizes");
    arguments.option("--input-hex", inputs_, "HEX",
                     "An input, in place of the usual ones; repeatable");
    arguments.option("--max-steps", max_steps_, "N", "The step budget, in place of the usual one");
    readings_.declare(arguments);
    arguments.option("--seed", seed_, "S", "Of the fillers for unvisited cells (1)");
    arguments.option("-j,--jobs", jobs_, "J", "Threads (one a core)");
    arguments.option("--shard", shard_, "I/N", "Run one of N disjoint parts; `merge` joins them");
    arguments.option("--out", out_, "DIR", "Where findings go (esodiff-out)");
    arguments.flag("--witnesses", seeks_witnesses_,
                   "Instead, seek smaller witnesses than the catalogue's");
    arguments.option("--cases", cases_, "N", "With --witnesses, the most for each (5,000,000)");
    output_.declare(arguments);
  }

  int run() override {
    const Language& language = find_language(language_);
    catch_interrupts();
    if (seeks_witnesses_) {
      if (has_options_of_a_sweep()) {
        throw Error("--witnesses takes only --cases and --json");
      }
      return show_smallest_witnesses(language, cases_.value_or(5'000'000), output_.json);
    }
    const Exhaustion plan = make_plan(language);
    Summary summary{.command = "exhaust", .seed = plan.seed};
    std::optional<Baseline> baseline = output_.load_baseline(summary);
    Store store(out_.empty() ? "esodiff-out" : out_);
    const RecordedExhaustion result = exhaust_into(store, plan, show_sweep, announce_finding);
    clear_progress();
    summary.preamble = coverage_table(result.coverage);
    summary.add(result.record);
    summary.add(result.findings, store);
    std::ranges::copy(result.problems, std::back_inserter(summary.problems));
    if (baseline) {
      const Pairing pairing{plan.engine};
      if (!is_interrupted()) {
        baseline->review(pairing);
      }
      summary.apply(*baseline);
    }
    return conclude(summary, output_,
                    [&](Json& json) { add_coverage(plan, result.coverage, json); });
  }

  [[nodiscard]] bool has_options_of_a_sweep() const {
    return is_plain_ || max_steps_ || seed_ || jobs_ || !inputs_.empty() ||
           !readings_.readings.empty() ||
           !(size_ + shard_ + out_ + readings_.profile + output_.junit + output_.baseline).empty();
  }

  [[nodiscard]] Exhaustion make_plan(const Language& language) const {
    if (size_.empty()) {
      throw Error("give the largest size, as in --size 3x2");
    }
    if (cases_) {
      throw Error("--cases needs --witnesses; to run a part of a size, use --shard");
    }
    Case base(language);
    base.readings = readings_.resolve(language);
    language.refuse_quirks(base.readings);
    return {.base = base,
            .space = make_space(base),
            .largest = parse_extent(size_),
            .engine = isolated(optimized_oracle(language)),
            .enumeration = is_plain_ ? Enumeration::plain : Enumeration::lazy,
            .seed = seed_.value_or(1),
            .jobs = job_count(jobs_),
            .shard = shard_.empty() ? Shard() : Shard::parse(shard_)};
  }

  [[nodiscard]] Space make_space(const Case& base) const {
    // Endless programs run to the end of the budget, and Ctrl-C is seen only between runs.
    constexpr std::uint64_t most_steps = 100'000;
    Space space = space_of(*base.language, base.readings);
    space.budget = max_steps_.value_or(space.budget);
    if (space.budget == 0 || space.budget > most_steps) {
      throw Error(
          fmt::format("--max-steps is from 1 to {} here, not {}", most_steps, space.budget));
    }
    if (!inputs_.empty()) {
      space.inputs.clear();
    }
    for (const std::string& digits : inputs_) {
      if (std::string input = from_hex(digits); std::ranges::count(space.inputs, input) == 0) {
        space.inputs.push_back(std::move(input));
      }
    }
    return space;
  }

  std::string language_;
  std::string size_;
  bool is_plain_ = false;
  std::vector<std::string> inputs_;
  std::optional<std::uint64_t> max_steps_;
  ReadingOptions readings_;
  std::optional<std::uint64_t> seed_;
  std::optional<std::uint64_t> jobs_;
  std::string shard_;
  std::string out_;
  bool seeks_witnesses_ = false;
  std::optional<std::uint64_t> cases_;
  OutputOptions output_;
};

}  // namespace

std::unique_ptr<Command> exhaust_command() { return std::make_unique<ExhaustCommand>(); }

}  // namespace esodiff::cli
