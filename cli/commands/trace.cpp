// esodiff trace: a run step by step, up to the first step at which two sides differ.
#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <utility>

#include "cli/options/options.hpp"
#include "cli/render/finding_text.hpp"
#include "cli/render/report/sides.hpp"
#include "cli/render/report/trace_json.hpp"
#include "cli/render/report/trace_text.hpp"
#include "cli/render/terminal.hpp"

namespace esodiff::cli {
namespace {

class TraceCommand final : public Command {
  static constexpr std::uint64_t usual_budget = 10'000;

  [[nodiscard]] Description describe() const override {
    return {"Print each step of a run, or find the step at which two runs part ways",
            "A program runs for at most 10,000 steps unless --max-steps is given. A finding is\n"
            "traced against its other side unless --engine or --against is given.\n"
            "Exit status: 0 no difference, 1 the sides differ, 2 could not do the job.",
            {"esodiff trace loop.cw --input in.txt --max-steps 50",
             "esodiff trace cat.turn --against optimized",
             "esodiff trace cat.turn --profile standard --against turn-java",
             "esodiff trace ring.cw --against edge=wrap --jsonl"}};
  }

  void declare(Arguments& arguments) override {
    arguments.required("FILE", options_.file, "A program, a saved case or a finding");
    arguments.option("--engine", engine_, "reference|optimized", "The reference, unless given");
    arguments.option("--against", against_, "ENGINE|PROFILE|ID=VALUE",
                     "Add a second side that differs from the first in this; repeatable");
    options_.declare(arguments);
    arguments.option("--from", from_, "N", "Leave out the steps before this one");
    arguments.flag("--jsonl", as_lines_, "Print JSON Lines: one object a step");
    arguments.flag("--json", as_object_, "Print one JSON object");
  }

  [[nodiscard]] Side second_side(const Side& first) const {
    const Language& language = *first.subject.language;
    std::string engine = first.name;
    Case test_case = first.subject;
    for (const std::string& change : against_) {
      if (change == "reference" || change == "optimized") {
        engine = change;
      } else if (change.find('=') != std::string::npos && !fs::is_regular_file(change)) {
        const Choice choice = language.parse_choice(change);
        test_case.readings[choice.question] = choice.value;
      } else {
        test_case.readings = find_profile(language, change).readings;
      }
    }
    if (engine == first.name && test_case == first.subject) {
      throw Error("--against changes nothing: both sides have the same engine and readings");
    }
    return report::engine_side(engine, std::move(test_case));
  }

  // The finding that decides the sides, if any does.
  [[nodiscard]] std::optional<Finding> finding_for(const Case& test_case) const {
    if (!options_.is_saved_case() || !engine_.empty() || !against_.empty()) {
      return std::nullopt;
    }
    std::optional<Finding> finding = load_if_finding(options_.file);
    if (finding) {
      const Case saved = std::exchange(finding->test_case, test_case);
      if (saved.input != test_case.input || saved.readings != test_case.readings) {
        finding->departure.reset();  // It was located in another run.
      }
    }
    return finding;
  }

  [[nodiscard]] report::Lineup line_up(const Case& test_case) const {
    const Side first = report::engine_side(engine_.empty() ? "reference" : engine_, test_case);
    return against_.empty() ? report::Lineup{.sides = {first}}
                            : report::pair_up(first, second_side(first));
  }

  int run() override {
    if (as_lines_ && as_object_) {
      throw Error("give --json or --jsonl, not both");
    }
    const Case test_case = options_.load(usual_budget);
    finding_ = finding_for(test_case);
    const report::Lineup lineup = finding_ ? report::lineup_of(*finding_) : line_up(test_case);
    if (!lineup.note.empty()) {
      say(lineup.note + "\n");
    }
    try {
      return show(lineup.sides);
    } catch (const LimitExceeded& refusal) {
      throw Error(fmt::format("{}: {}", options_.file, refusal.what()));
    }
  }

  [[nodiscard]] int show(std::span<const Side> sides) const {
    const Trace trace = record_trace(sides, 2);
    const std::optional<Parting>& parting = trace.parting;
    print(as_object_ ? R"({"steps":[)" : "");
    std::uint64_t steps = 0;
    if (!parting || parting->step > 0) {
      steps = print_steps(sides[0], parting ? parting->step - 1 : sides[0].subject.max_steps);
    }

    if (as_lines_ || as_object_) {
      const Json ending{{"difference", parting ? report::parting_json(sides, *parting) : Json()}};
      if (as_object_) {
        print("]," + to_text(ending, -1).substr(1));
      } else if (sides.size() > 1) {
        print(to_text(ending, -1));
      }
    } else if (parting) {
      print((parting->step > 0 ? "\n" : "") + report::parting_text(sides, trace) +
            departure_text(parting->step));
    } else if (sides.size() > 1) {
      print(fmt::format("\nNo difference in {} between [{}] and [{}].\n", counted(steps, "step"),
                        sides[0].name, sides[1].name));
    }
    return parting ? exit_status::findings : exit_status::nothing_wrong;
  }

  // Empty for any step but that of the finding's departure.
  [[nodiscard]] std::string departure_text(std::uint64_t step) const {
    if (!finding_ || !finding_->departure || finding_->departure->step != step) {
      return "";
    }
    std::string text = "\n" + program_text(finding_->test_case.program, finding_->departure->cell);
    for (const auto& [label, value] : departure_facts(*finding_)) {
      text += labelled(label, value);
    }
    return text + "\n";
  }

  // Prints at least the last step, and returns its number.
  [[nodiscard]] std::uint64_t print_steps(const Side& side, std::uint64_t last) const {
    const Language& language = *side.subject.language;
    const std::uint64_t first = std::min(from_.value_or(0), last);
    Runner runner(side.make_engine());
    runner.load(side.subject);
    std::size_t written = 0;
    for (std::uint64_t step = first;; ++step) {
      const Outcome& outcome = runner.run_to(step);
      if (as_lines_ || as_object_) {
        const std::string object = report::step_json(language, outcome, written).dump();
        print(as_lines_ ? object + "\n" : (step == first ? "" : ",") + object);
      } else {
        print(report::step_line(language, outcome) + "\n" + departure_text(outcome.steps));
      }
      written = outcome.output.size();
      if (outcome.status != Status::limit || step == last) {
        if (outcome.status == Status::limit && last == side.subject.max_steps) {
          warn(fmt::format("still running after {}; see --max-steps", counted(last, "step")));
        }
        return outcome.steps;
      }
    }
  }

  CaseOptions options_;
  std::optional<Finding> finding_;
  std::string engine_;
  std::vector<std::string> against_;
  std::optional<std::uint64_t> from_;
  bool as_lines_ = false;
  bool as_object_ = false;
};

}  // namespace

std::unique_ptr<Command> trace_command() { return std::make_unique<TraceCommand>(); }

}  // namespace esodiff::cli
