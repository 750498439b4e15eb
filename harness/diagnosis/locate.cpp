#include "harness/diagnosis/locate.hpp"

#include <algorithm>

#include "fuzz/reduce/reduction.hpp"
#include "harness/diagnosis/imitation.hpp"
#include "harness/diagnosis/layout_fault.hpp"
#include "harness/diagnosis/output_fault.hpp"
#include "harness/diagnosis/overflow.hpp"
#include "interpreters/core/text.hpp"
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
constexpr std::size_t large_program = 150;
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

// The likeliest suspect may be only the company that the bug keeps, or what was presumed.
bool is_borne_out(const Suspect& suspect) {
  constexpr int tolerated_passes = 4;
  constexpr int failures_a_pass = 4;
  const auto [unused, used, shown] = suspect.passed;
  const int failures = suspect.failed[static_cast<std::size_t>(Exposure::shown)];
  // An optimizer's bug needs more than any situation tells, so a narrow suspect has many passes
  // too.
  const bool is_narrow = suspect.circumstance.detail && shown <= unused;
  return unused + used > 0 &&
         (is_narrow || shown <= std::max(tolerated_passes, failures / failures_a_pass));
}

// A rule that is known to be broken may be so in more situations. That is likelier than a second
// bug, if breaking it gives more of the wrong outputs than breaking the best suspect does.
const Suspect* known_bug_behind(const Language& language, const std::vector<Suspect>& ranking,
                                const Suspect& best, const std::vector<Lead>& known) {
  constexpr int lead_in_mimicries = 2;
  const auto found = std::ranges::find_if(ranking, [&](const Suspect& suspect) {
    return suspect.failed[static_cast<std::size_t>(Exposure::unused)] == 0 &&
           suspect.mimicked >= best.mimicked + lead_in_mimicries &&
           std::ranges::count(known, &language.rules[suspect.circumstance.rule], &Lead::rule) > 0;
  });
  return found == ranking.end() ? nullptr : &*found;
}

// Whether nearly all failures end as they should and write as much.
bool are_only_values_wrong(const std::vector<Trial>& trials) {
  constexpr int fits_an_exception = 4;
  int balance = 0;
  for (const Trial& trial : trials) {
    if (trial.wrong) {
      const Outcome expected = run_reference(trial.test_case);
      const bool is_as_long =
          decode_utf8(expected.output).size() == decode_utf8(trial.wrong->output).size();
      balance += is_as_long && expected.status == trial.wrong->status ? 1 : -fits_an_exception;
    }
  }
  return balance > 0;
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
    if (const std::optional<Trial> trial = experiments.run(judge, *test_case)) {
      suspects.add(*trial);
      trials.push_back(*trial);
    }
  }
}

// The reference finds a small case for a suspect far sooner than reducing on the subject does.
void try_small_cases(Judge& judge, Experiments& experiments, Suspects& suspects,
                     std::vector<Trial>& trials) {
  const std::vector<Suspect> ranking = suspects.ranked();
  for (std::size_t at = 0; at < std::min<std::size_t>(ranking.size(), 2); ++at) {
    const std::optional<Case> small = experiments.isolate(ranking[at].circumstance, {SIZE_MAX});
    if (const auto trial = small ? experiments.run(judge, *small) : std::nullopt) {
      suspects.add(*trial);
      trials.push_back(*trial);
    }
  }
}

// By which cases fail, whatever comes out of them.
Location locate_by_failures(Judge& judge, const Finding& finding, std::vector<Trial>& trials,
                            Experiments& experiments, std::span<const Case> stock) {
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
  until_out_of_time(Deadline::seconds_left() * 0.8, [&] {
    if (finding.test_case.program.size() > large_program) {
      try_small_cases(judge, experiments, suspects, trials);
    }
    experiment(judge, language, experiments, suspects, trials);
  });
  if (std::optional<Location> location = locate_at_output(finding, trials)) {
    return *location;
  }
  const std::vector<Suspect> ranking = suspects.ranked();
  Suspect best = *std::ranges::max_element(ranking, {}, [&](const Suspect& suspect) {
    return belief_around(language, ranking, suspect.circumstance.rule);
  });
  bool is_sure = belief_around(language, ranking, best.circumstance.rule) >= belief_to_name;
  // Where no output at all comes right, the rule that writes is suspect whatever the bug.
  const bool has_output_to_go_by = best.mimicked > 0 || has_printing_pass(trials);
  // Nearly every case moves and ends, so such a rule must also account for some wrong result.
  const bool stands_out =
      !language.rules[best.circumstance.rule].command.empty() || best.matched > 0;
  is_sure = is_sure && is_borne_out(best) &&
            ((has_output_to_go_by && stands_out) || are_only_values_wrong(trials));
  if (const Suspect* known = known_bug_behind(language, ranking, best, experiments.known())) {
    best = *known;
    is_sure = true;
  }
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
    const bool was_asked = until_out_of_time(Deadline::seconds_left(), [&] {
      best = overflow_behind(judge, finding, best, experiments, stock).value_or(best);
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
  location.departure = is_sure ? std::optional(departure_of(finding, best)) : std::nullopt;
  return location;
}

}  // namespace

Location locate(Judge& judge, const Finding& finding, std::vector<Trial> trials,
                const std::vector<Lead>& known, std::span<const Case> stock) try {
  Experiments experiments(finding.test_case, judge.terms(), known, stock);
  const bool is_layout = hangs_on_layout(judge, finding.test_case, experiments);
  const std::optional<Location> imitated = locate_by_imitation(judge, finding, experiments, trials);
  Location location = imitated && imitated->departure
                          ? *imitated
                          : locate_by_failures(judge, finding, trials, experiments, stock);
  // Mistakes of several commands do just what the subject does, so nothing tells them apart.
  if (imitated && !imitated->departure &&
      std::ranges::none_of(imitated->circumstances, [&](const Circumstance& one) {
        return location.departure &&
               location.departure->rule == finding.test_case.language->rules[one.rule].id;
      })) {
    location = *imitated;
  }
  RuleUse use(*finding.test_case.language);
  if (is_layout && (!location.departure || location.departure->step != 0)) {
    location = {};
    for (const Application& application : use.run(finding.test_case)) {
      if (std::ranges::count(location.circumstances, Circumstance{application.rule}) == 0) {
        location.circumstances.push_back({application.rule});
      }
    }
  }
  for (const Trial& trial : trials) {
    if (trial.wrong &&
        size_of(trial.test_case) < size_of(location.smaller.value_or(finding.test_case)) &&
        !is_put_down_to(known, trial) &&
        Lead{.circumstances = location.circumstances}.fits(use.run(trial.test_case), {})) {
      location.smaller = trial.test_case;
    }
  }
  return location;
} catch (const LimitExceeded&) {
  return {};
} catch (const Interrupted&) {
  return {};
}

}  // namespace esodiff
