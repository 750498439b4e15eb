#include "harness/diagnosis/locate.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "fuzz/canvas.hpp"
#include "fuzz/reduce/reduction.hpp"
#include "harness/diagnosis/experiments.hpp"
#include "interpreters/core/text.hpp"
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
constexpr std::size_t large_program = 150;
// Each costs a snapshot of both machines.
constexpr std::uint64_t most_quirk_steps = 2000;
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

// The first application that gives the subject's outcome when broken, or else that matters at all.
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
  const Application& application = used[best->second];
  Departure departure = departure_at(finding.test_case, application, suspect.circumstance);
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

// Nothing when the case shows neither way.
std::optional<Trial> try_case(Judge& judge, const Case& test_case, const std::vector<Lead>& known) {
  const Judgement judgement = judge.judge(test_case, Patience::brief);
  if (judgement.verdict != Verdict::differed) {
    return judgement.verdict == Verdict::agreed ? std::optional(Trial{test_case}) : std::nullopt;
  }
  const Trial failure{test_case, judgement.answer->outcome};
  if (!is_put_down_to(known, failure)) {
    return failure;
  }
  return failure.wrong->output.starts_with(judgement.expected->output)
             ? std::optional(Trial{test_case})
             : std::nullopt;
}

void experiment(Judge& judge, const Language& language, Experiments& experiments,
                Suspects& suspects, std::vector<Trial>& trials) {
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
    if (const std::optional<Trial> trial = try_case(judge, *test_case, experiments.known())) {
      suspects.add(*trial);
      trials.push_back(*trial);
    }
  }
}

bool is_about_large_values(const Suspect& suspect) {
  constexpr std::int64_t least_overflow = 7;
  const std::optional<ValueRange>& range = suspect.circumstance.values;
  return range && (range->least >= least_overflow || range->most <= -least_overflow);
}

// A number that is too large for the subject goes wrong where it is counted up, and shows only
// where it is used. The count is to blame, unless just this one use of such numbers fails, always.
std::optional<Suspect> overflow_behind(Judge& judge, const Finding& finding, const Suspect& use,
                                       Experiments& experiments, std::span<const Case> stock) {
  constexpr std::size_t cases_to_find_counts = 12;
  const std::vector<Rule>& rules = finding.test_case.language->rules;
  const auto is_known = [&](const Lead& lead) {
    return lead.rule != nullptr && are_siblings(*lead.rule, rules[use.circumstance.rule]);
  };
  RuleUse reference(*finding.test_case.language);
  const std::string_view name = rules[use.circumstance.rule].value_name;
  std::set<std::size_t> counting;
  std::optional<Application> count;  // The last that leads away from zero, before the use.
  std::optional<std::int64_t> value;
  const auto follow = [&](const Case& test_case, bool is_finding) {
    const Application* last = nullptr;
    for (const Application& now : reference.run(test_case)) {
      if (rules[now.rule].value_name != name || !now.situation.value) {
        continue;
      }
      // Only next door is it sure to be this rule that changed the value.
      if (last != nullptr && std::abs(*last->situation.value - *now.situation.value) == 1 &&
          std::abs(*last->situation.value) > 1 && !rules[last->rule].command.empty() &&
          last->step + 1 == now.step) {
        counting.insert(last->rule);
      }
      if (is_finding && !value && last != nullptr &&
          std::abs(*now.situation.value) == std::abs(*last->situation.value) + 1) {
        count = *last;
      }
      value = is_finding && !value && use.circumstance.admits(now) ? now.situation.value : value;
      last = &now;
    }
  };
  for (const Case& test_case : stock.first(std::min(stock.size(), cases_to_find_counts))) {
    follow(test_case, false);
  }
  follow(finding.test_case, true);
  if (!value || !count || are_siblings(rules[count->rule], rules[use.circumstance.rule]) ||
      std::ranges::any_of(experiments.known(), is_known)) {
    return std::nullopt;
  }
  const std::int64_t from = *count->situation.value;
  const Suspect overflow{
      {count->rule, {}, {}, from > 0 ? ValueRange{from, INT64_MAX} : ValueRange{INT64_MIN, from}}};
  // Counting back only shows how far the count had come.
  if (counting.contains(use.circumstance.rule)) {
    return overflow;
  }
  if (std::abs(from - *value) != 1) {
    return std::nullopt;
  }
  int passed = 0;
  for (std::size_t rule = 0; rule < rules.size(); ++rule) {
    const auto other =
        rules[rule].value_name == name && !counting.contains(rule) &&
                !are_siblings(rules[rule], rules[use.circumstance.rule])
            ? experiments.isolate({rule, {}, {}, ValueRange::around(*value)}, use.circumstance)
            : std::nullopt;
    const std::optional<Trial> trial =
        other ? try_case(judge, *other, experiments.known()) : std::nullopt;
    if (trial && trial->wrong) {
      return overflow;
    }
    passed += trial ? 1 : 0;
  }
  // Where it is written, a wrong number shows for what it is.
  const auto before =
      before_the_difference(reference.run(finding.test_case), finding.test_case, finding.actual);
  const bool is_written = finding.expected.status == finding.actual.status &&
                          finding.expected.output.size() <= finding.actual.output.size() + 1 &&
                          std::ranges::any_of(before, [&](const Application& one) {
                            return one.step == before.back().step && use.circumstance.admits(one);
                          });
  const bool always_fails = use.passed[static_cast<std::size_t>(Exposure::shown)] == 0;
  return always_fails && (passed > 0 || is_written) ? std::nullopt : std::optional(overflow);
}

// Whether every failure has the right output, but for the same edit at its end.
bool are_all_edits(const std::vector<Trial>& trials,
                   const std::function<bool(const std::string&, const std::string&)>& is_edit) {
  constexpr std::size_t fewest_outputs = 3;
  // Probes that the bug has spoilt can leave a convention unlearnt, which fails a few more.
  constexpr std::size_t edits_an_exception = 6;
  std::set<std::string> outputs;
  std::size_t edits = 0;
  std::size_t exceptions = 0;
  for (const Trial& trial : trials) {
    if (const std::string expected = trial.wrong ? run_reference(trial.test_case).output : "";
        trial.wrong) {
      const bool fits = is_edit(expected, trial.wrong->output);
      ++(fits ? edits : exceptions);
      outputs.insert(fits ? expected : "");
    }
  }
  return outputs.size() > fewest_outputs && edits >= edits_an_exception * exceptions;
}

// A fault in handing the output over leaves every rule under suspicion alike. It is put down to the
// last rule that writes, or to none if it adds what no rule wrote.
std::optional<Location> locate_at_output(const Finding& finding, const std::vector<Trial>& trials) {
  const std::string& right = finding.expected.output;
  const std::string extra =
      finding.actual.output.substr(std::min(right.size(), finding.actual.output.size()));
  const bool adds =
      !extra.empty() && are_all_edits(trials, [&](const auto& expected, const auto& actual) {
        return actual == expected + extra;
      });
  const bool drops =
      !right.empty() && are_all_edits(trials, [](const auto& expected, const auto& actual) {
        return actual.size() + 1 == expected.size() && expected.starts_with(actual);
      });
  if (!adds && !drops) {
    return std::nullopt;
  }
  RuleUse reference(*finding.test_case.language);
  const std::vector<Application>& used = reference.run(finding.test_case);
  Location location;
  for (const Application& application : used) {
    location.circumstances.push_back({application.rule});
  }
  // Among those of the step that writes it, the last whose breaking changes just that byte.
  const auto before = before_the_difference(used, finding.test_case, finding.actual);
  for (std::size_t at = before.size();
       drops && at-- > 0 && before[at].step == before.back().step;) {
    std::size_t count = 0;
    const Outcome* broken = reference.run_broken([&](const Application&) { return count++ == at; });
    if (reference.differs(broken) && broken->status == finding.expected.status &&
        broken->steps == finding.expected.steps && broken->output.size() <= right.size()) {
      location.departure = departure_at(finding.test_case, before[at], {before[at].rule});
      location.departure->situation += " for the last character";
      location.departure->did = "leave it out";
      location.circumstances = {{before[at].rule}};
      break;
    }
  }
  return location;
}

}  // namespace

bool are_siblings(const Rule& one, const Rule& other) {
  return &one == &other || (commands_of(one).size() == 1 && one.command == other.command);
}

Location locate(Judge& judge, const Finding& finding, std::vector<Trial> trials,
                const std::vector<Lead>& known, std::span<const Case> stock) try {
  const Language& language = *finding.test_case.language;
  Suspects suspects(finding);
  if (suspects.ranked().empty()) {
    return {};
  }
  until_out_of_time(Deadline::seconds_left() / 3, [&] {
    // The last ones are the nearest to the finding.
    for (std::size_t back = 1; back <= std::min(trials.size(), most_trials); ++back) {
      suspects.add(trials[trials.size() - back]);
    }
  });
  std::optional<Experiments> experiments;
  until_out_of_time(Deadline::seconds_left() * 0.8, [&] {
    experiments.emplace(finding.test_case, judge.terms(), known, stock);
    // The reference finds a small case for a suspect far sooner than reducing on the subject does.
    const std::vector<Suspect> first = suspects.ranked();
    for (std::size_t at = 0; at < std::min<std::size_t>(first.size(), 2) &&
                             finding.test_case.program.size() > large_program;
         ++at) {
      const std::optional<Case> small = experiments->isolate(first[at].circumstance, {SIZE_MAX});
      if (const auto trial = small ? try_case(judge, *small, known) : std::nullopt) {
        suspects.add(*trial);
        trials.push_back(*trial);
      }
    }
    experiment(judge, language, *experiments, suspects, trials);
  });
  if (std::optional<Location> location = locate_at_output(finding, trials)) {
    return *location;
  }
  const std::vector<Suspect> ranking = suspects.ranked();
  Suspect best = *std::ranges::max_element(ranking, {}, [&](const Suspect& suspect) {
    return belief_around(language, ranking, suspect.circumstance.rule);
  });
  bool is_sure = belief_around(language, ranking, best.circumstance.rule) >= belief_to_name;
  // A rule that most passing cases show to be kept has only its company to thank for the belief.
  constexpr int tolerated_passes = 3;
  is_sure = is_sure &&
            best.passed[static_cast<std::size_t>(Exposure::shown)] <=
                std::max(tolerated_passes, best.passed[static_cast<std::size_t>(Exposure::unused)]);
  Location location;
  for (const Suspect& suspect : ranking) {
    // One that more cases have passed is wider than the bug, and would hide the next.
    const auto shown = static_cast<std::size_t>(Exposure::shown);
    if (suspect.belief >= share_to_keep * best.belief &&
        (!is_sure || suspect.passed[shown] <= best.passed[shown])) {
      location.circumstances.push_back(suspect.circumstance);
    }
  }
  if (is_about_large_values(best)) {
    const bool was_asked =
        experiments && until_out_of_time(Deadline::seconds_left(), [&] {
          best = overflow_behind(judge, finding, best, *experiments, stock).value_or(best);
        });
    location.circumstances.push_back(best.circumstance);
    // All that need a large value stand for the count that made it.
    double belief = 0;
    for (const Suspect& suspect : ranking) {
      belief +=
          is_about_large_values(suspect) && language.rules[suspect.circumstance.rule].value_name ==
                                                language.rules[best.circumstance.rule].value_name
              ? suspect.belief
              : 0;
    }
    is_sure = was_asked && (is_sure || belief >= belief_to_name);
  }
  for (const Trial& trial : trials) {
    if (trial.wrong &&
        size_of(trial.test_case) < size_of(location.smaller.value_or(finding.test_case)) &&
        !is_put_down_to(known, trial) &&
        Lead{.circumstances = location.circumstances}.fits(RuleUse(language).run(trial.test_case),
                                                           {})) {
      location.smaller = trial.test_case;
    }
  }
  location.departure = is_sure ? std::optional(departure_of(finding, best)) : std::nullopt;
  return location;
} catch (const LimitExceeded&) {
  return {};
} catch (const Interrupted&) {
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

}  // namespace esodiff
