#include "harness/diagnosis/experiments.hpp"

#include <algorithm>

#include <cmath>
#include "fuzz/cases.hpp"
#include "fuzz/reduce/reduce.hpp"
#include "harness/subject/telling_cases.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {
namespace {

constexpr int generated_cases = 150;
// Near the failing case, which matters for a bug that needs a state that is rare elsewhere.
constexpr int varied_cases = 300;
constexpr std::size_t weighed_suspects = 12;
constexpr std::size_t isolated_suspects = 3;
constexpr int most_isolations = 2;
// Each suspect costs a run of the reference on each case.
constexpr std::uint64_t most_experiment_steps = 5000;
constexpr double least_disagreement = 1e-4;

}  // namespace

Experiments::Experiments(const Case& failing, Terms terms, std::vector<Lead> known)
    : terms_(std::move(terms)),
      known_(std::move(known)),
      foreseer_(*failing.language),
      use_(*failing.language) {
  const Toolkit& toolkit = toolkit_of(*failing.language);
  const auto generator = toolkit.make_generator();
  Random random(stable_hash(failing.program));
  made_.emplace(failing.program, failing.input);
  for (int made = 0; made < generated_cases + varied_cases; ++made) {
    Case test_case = failing;
    if (made < generated_cases) {
      generator->generate(random, Audience::rules, test_case);
    } else if (made % 4 == 0) {
      mutate_input(random, test_case);
    } else {
      toolkit.mutate(random, test_case);
    }
    add(test_case);
  }
}

bool Experiments::is_fit(const Case& test_case) try {
  throw_if_interrupted();
  Case bounded = test_case;
  bounded.max_steps = std::min(test_case.max_steps, most_experiment_steps);
  const Foresight& foresight = foreseer_.run(bounded);
  if (foresight.outcome.status == Status::limit || !is_plain_text(test_case.program) ||
      (foresight.consulted & gaps_of(*test_case.language)).any() ||
      !shaped_input(terms_.conventions, test_case.input)) {
    return false;
  }
  loaded_ = nullptr;
  const std::vector<Application>& used = use_.run(test_case);
  return std::ranges::none_of(
      known_, [&](const Lead& lead) { return lead.is_located && lead.fits(used, {}); });
} catch (const LimitExceeded&) {
  return false;
}

void Experiments::add(const Case& test_case) {
  if (is_fit(test_case) && made_.emplace(test_case.program, test_case.input).second) {
    pool_.push_back({test_case});
  }
}

Exposure Experiments::exposure_to(Experiment& experiment, const Circumstance& circumstance) {
  const auto [exposure, is_new] = experiment.exposures.try_emplace(circumstance, Exposure::unused);
  if (is_new) {
    used_ = std::exchange(loaded_, &experiment) == &experiment ? used_
                                                               : &use_.run(experiment.test_case);
    if (std::ranges::any_of(*used_, [&](const auto& one) { return circumstance.admits(one); })) {
      exposure->second = use_.shows(circumstance) ? Exposure::shown : Exposure::used;
    }
  }
  return exposure->second;
}

void Experiments::isolate(const Circumstance& circumstance) {
  constexpr Effort effort{.attempts = 400};
  int skipped = isolated_[circumstance]++;
  for (Experiment& experiment : pool_) {
    if (exposure_to(experiment, circumstance) == Exposure::shown && skipped-- == 0) {
      const auto shows = [&](const Case& one) { return is_fit(one) && use_.shows(circumstance); };
      return add(reduce(experiment.test_case, shows, effort));
    }
  }
}

std::optional<Case> Experiments::next(const std::vector<Suspect>& ranking) {
  const std::span suspects(ranking.begin(), std::min(ranking.size(), weighed_suspects));
  std::set<std::size_t> rules;
  for (const Suspect& suspect : suspects) {
    if (rules.size() < isolated_suspects && rules.insert(suspect.circumstance.rule).second &&
        isolated_[suspect.circumstance] < most_isolations) {
      isolate(suspect.circumstance);
    }
  }
  auto best = pool_.end();
  double most = least_disagreement;
  for (auto experiment = pool_.begin(); experiment != pool_.end(); ++experiment) {
    throw_if_interrupted();
    double weights = 0;
    double mean = 0;
    double squares = 0;
    for (const Suspect& suspect : suspects) {
      // The leader's belief rests on cases that are much alike, so its rivals get a hearing.
      const double weight = std::sqrt(suspect.belief) + 0.01;
      const double risk = suspect.risk(exposure_to(*experiment, suspect.circumstance));
      weights += weight;
      mean += weight * risk;
      squares += weight * risk * risk;
    }
    const double variance = squares / weights - (mean / weights) * (mean / weights);
    if (variance > most) {
      most = variance;
      best = experiment;
    }
  }
  if (best == pool_.end()) {
    return std::nullopt;
  }
  Case chosen = std::move(best->test_case);
  loaded_ = nullptr;
  pool_.erase(best);
  return chosen;
}

}  // namespace esodiff
