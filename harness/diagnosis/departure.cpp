#include "harness/diagnosis/departure.hpp"

#include <algorithm>

#include "fuzz/canvas.hpp"
#include "interpreters/core/text.hpp"
#include "oracles/explain.hpp"

namespace esodiff {
namespace {

// What it did is told only when that has come out to the byte on so many cases.
constexpr int mimicries_to_tell = 2;
// Each costs a snapshot of both machines.
constexpr std::uint64_t most_quirk_steps = 2000;

}  // namespace

Departure departure_at(const Case& test_case, const Application& application,
                       const Circumstance& circumstance) {
  const Rule& rule = test_case.language->rules[application.rule];
  Departure departure{std::string(rule.id), application.step, application.cell,
                      describe(*test_case.language, circumstance),
                      std::string(application.holds ? rule.does : rule.otherwise)};
  departure.command = rule.command;
  if (const auto commands = commands_of(rule); commands.size() > 1) {
    Canvas canvas(test_case.program);
    const char32_t cell = canvas.at(application.cell);
    const std::string text = encode_utf8({&cell, 1});
    departure.command = std::ranges::count(commands, text) != 0 ? text : "";
  }
  return departure;
}

Departure departure_of(const Finding& finding, const Suspect& suspect) {
  const Language& language = *finding.test_case.language;
  RuleUse use(language);
  const auto used =
      before_the_difference(use.run(finding.test_case), finding.test_case, finding.actual);
  std::optional<std::pair<int, std::size_t>> best;
  const std::size_t most_tried = 1 + 500'000 / used.size();
  std::size_t tried = 0;
  for (std::size_t at = 0; at < used.size() && tried < most_tried; ++at) {
    if (suspect.circumstance.admits(used[at])) {
      ++tried;
      std::size_t count = 0;
      const Outcome* broken = use.run_broken([&](const Application&) { return count++ == at; });
      const int rank = !use.differs(broken) ? 2 : mimics(broken, finding.actual) ? 0 : 1;
      best = std::min(best.value_or(std::pair(rank, at)), std::pair(rank, at));
    }
  }
  const Application& application = used[best.value().second];
  Departure departure = departure_at(finding.test_case, application, suspect.circumstance);
  const auto shown = static_cast<std::size_t>(Exposure::shown);
  if (suspect.matched >= mimicries_to_tell && suspect.passed[shown] == 0 &&
      mimics(
          use.run_broken([&](const Application& one) { return suspect.circumstance.admits(one); }),
          finding.actual)) {
    const Rule& rule = language.rules[application.rule];
    departure.did = application.holds ? rule.otherwise : rule.does;
  }
  return departure;
}

std::optional<Departure> locate_quirk(const Finding& finding) try {
  // Notes the rule that is being applied, or has just been, whenever the quirk is consulted.
  struct Watcher final : Observer {
    bool on_rule(std::size_t rule, Position cell, const Situation& situation, bool holds) override {
      last = {rule, cell, runner->engine().steps(), situation, holds};
      if (std::exchange(waiting, std::nullopt) == std::pair(last->step, cell)) {
        sites.back() = *last;
      }
      return holds;
    }
    void on_reading(std::size_t question, Position cell) override {
      const std::uint64_t step = runner->engine().steps();
      if (quirks[question] && last) {
        const bool is_applying = last->step == step && last->cell == cell;
        waiting = is_applying ? std::nullopt : std::optional(std::pair(step, cell));
        sites.push_back(is_applying ? last : std::nullopt);
      }
    }

    Runner* runner = nullptr;
    QuestionSet quirks;
    std::optional<Application> last;
    std::optional<std::pair<std::uint64_t, Position>> waiting;
    std::vector<std::optional<Application>> sites;
  };
  const Language& language = *finding.test_case.language;
  Case theirs = finding.test_case;
  theirs.readings = finding.explaining_readings();
  Runner ours(language.make_reference);
  Runner other(language.make_reference);
  Watcher watcher;
  watcher.runner = &ours;
  watcher.quirks = differences(finding.test_case.readings, theirs.readings) & quirks_of(language);
  ours.load(finding.test_case, &watcher);
  other.load(theirs);
  std::size_t most_pcs = 0;
  for (std::uint64_t step = 0; step <= std::min(finding.expected.steps, most_quirk_steps); ++step) {
    const Outcome& now = ours.run_to(step);
    most_pcs = std::max(most_pcs, now.state.pcs.size());
    if (now != other.run_to(step)) {
      const auto site = watcher.sites.empty() ? std::nullopt : watcher.sites.back();
      // Among several PCs, it may not be the last of them that went wrong.
      if (!site || site->step != step || most_pcs > 1) {
        return std::nullopt;
      }
      const std::optional<std::int64_t> value = site->situation.value;
      return departure_at(finding.test_case, *site,
                          {site->rule,
                           {},
                           {},
                           value ? std::optional(ValueRange{*value, *value}) : std::nullopt,
                           site->situation.detail});
    }
  }
  return std::nullopt;
} catch (const LimitExceeded&) {
  return std::nullopt;
}

bool has_printing_pass(const std::vector<Trial>& trials) {
  return std::ranges::any_of(trials, [](const Trial& trial) {
    return !trial.wrong && !run_reference(trial.test_case).output.empty();
  });
}

bool are_siblings(const Rule& one, const Rule& other) {
  return &one == &other || (commands_of(one).size() == 1 && one.command == other.command);
}

}  // namespace esodiff
