#include "harness/diagnosis/locate.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/diagnosis/experiments.hpp"
#include "oracles/explain.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {
namespace {

// A rule is named only with this much of the belief.
constexpr double belief_to_name = 0.8;
constexpr double belief_to_stop = 0.995;
constexpr int fewest_experiments = 12;
constexpr int most_experiments = 60;
// Later cases are put down to the bug if they meet a suspect with this share of the best's belief.
constexpr double share_to_keep = 0.03;
// What it did is told only when that has come out to the byte on so many cases.
constexpr int mimicries_to_tell = 2;
constexpr std::size_t most_trials = 200;

// Of the suspect's rule, and of the others for the same command.
double belief_around(const Language& language, const std::vector<Suspect>& ranking,
                     std::size_t rule) {
  const std::string_view command = language.rules[rule].command;
  double belief = 0;
  for (const Suspect& suspect : ranking) {
    const std::size_t other = suspect.circumstance.rule;
    belief += other == rule || (!command.empty() && language.rules[other].command == command)
                  ? suspect.belief
                  : 0;
  }
  return belief;
}

Departure departure_at(const Language& language, const Application& application,
                       const Circumstance& circumstance) {
  const Rule& rule = language.rules[application.rule];
  return {std::string(rule.id), application.step, application.cell,
          describe(language, circumstance),
          std::string(application.holds ? rule.does : rule.otherwise)};
}

// The first application that gives the subject's outcome when broken, or else that matters at all.
Departure departure_of(const Finding& finding, const Suspect& suspect) {
  constexpr int most_tried = 300;
  const Language& language = *finding.test_case.language;
  RuleUse use(language);
  const auto used =
      before_the_difference(use.run(finding.test_case), finding.test_case, finding.actual);
  std::optional<std::pair<int, std::size_t>> best;
  int tried = 0;
  for (std::size_t at = 0; at < used.size() && tried < most_tried; ++at) {
    if (suspect.circumstance.admits(used[at])) {
      ++tried;
      std::size_t count = 0;
      const Outcome* broken = use.run_broken([&](const Application&) { return count++ == at; });
      const int rank = !use.differs(broken) ? 2 : mimics(broken, finding.actual) ? 0 : 1;
      best = std::min(best.value_or(std::pair(rank, at)), std::pair(rank, at));
    }
  }
  const Application& application = used[best->second];
  Departure departure = departure_at(language, application, suspect.circumstance);
  const auto shown = static_cast<std::size_t>(Exposure::shown);
  if (suspect.mimicked >= mimicries_to_tell && suspect.passed[shown] == 0 &&
      mimics(
          use.run_broken([&](const Application& one) { return suspect.circumstance.admits(one); }),
          finding.actual)) {
    const Rule& rule = language.rules[application.rule];
    departure.did = application.holds ? rule.otherwise : rule.does;
  }
  return departure;
}

void experiment(Judge& judge, const Finding& finding, const std::vector<Lead>& known,
                Suspects& suspects) {
  const Language& language = *finding.test_case.language;
  Experiments experiments(finding.test_case, judge.terms(), known);
  for (int made = 0; made < most_experiments; ++made) {
    const std::vector<Suspect> ranking = suspects.ranked();
    if (made >= fewest_experiments &&
        belief_around(language, ranking, ranking[0].circumstance.rule) >= belief_to_stop) {
      return;
    }
    const std::optional<Case> test_case = experiments.next(ranking);
    if (!test_case) {
      return;
    }
    const Judgement judgement = judge.judge(*test_case, Patience::brief);
    if (judgement.verdict == Verdict::agreed) {
      suspects.add({*test_case});
    } else if (judgement.verdict == Verdict::differed) {
      suspects.add({*test_case, judgement.answer->outcome});
    }
  }
}

}  // namespace

Location locate(Judge& judge, const Finding& finding, const std::vector<Trial>& trials,
                const std::vector<Lead>& known) try {
  const Language& language = *finding.test_case.language;
  Suspects suspects(finding);
  if (suspects.ranked().empty()) {
    return {};
  }
  until_out_of_time(Deadline::seconds_left() / 2, [&] {
    // The last ones are the nearest to the finding.
    for (std::size_t back = 1; back <= std::min(trials.size(), most_trials); ++back) {
      throw_if_interrupted();
      suspects.add(trials[trials.size() - back]);
    }
  });
  until_out_of_time(Deadline::seconds_left(), [&] { experiment(judge, finding, known, suspects); });
  const std::vector<Suspect> ranking = suspects.ranked();
  if (getenv("ESO_DEBUG")) {
    for (std::size_t at = 0; at < std::min<std::size_t>(10, ranking.size()); ++at) {
      const auto& s = ranking[at];
      fmt::print(stderr, "{:.3f} {} [{}] holds={} f{} p{} m{}\n", s.belief,
                 describe(language, s.circumstance), language.rules[s.circumstance.rule].id,
                 s.circumstance.holds ? int(*s.circumstance.holds) : -1, fmt::join(s.failed, "/"),
                 fmt::join(s.passed, "/"), s.mimicked);
    }  // DEBUG
  }
  const Suspect& best = *std::ranges::max_element(ranking, {}, [&](const Suspect& suspect) {
    return belief_around(language, ranking, suspect.circumstance.rule);
  });
  const bool is_sure = belief_around(language, ranking, best.circumstance.rule) >= belief_to_name;
  Location location{is_sure ? std::optional(departure_of(finding, best)) : std::nullopt};
  for (const Suspect& suspect : ranking) {
    if (suspect.belief >= share_to_keep * best.belief) {
      location.circumstances.push_back(suspect.circumstance);
    }
  }
  return location;
} catch (const LimitExceeded&) {
  return {};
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
  for (std::uint64_t step = 0; step <= finding.expected.steps; ++step) {
    if (ours.run_to(step) != other.run_to(step)) {
      const auto site = watcher.sites.empty() ? std::nullopt : watcher.sites.back();
      if (!site || site->step != step) {
        return std::nullopt;
      }
      const std::optional<std::int64_t> value = site->situation.value;
      return departure_at(language, *site,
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

}  // namespace esodiff
