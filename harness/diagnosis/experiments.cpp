#include "harness/diagnosis/experiments.hpp"

#include <algorithm>

#include <cmath>
#include "fuzz/cases.hpp"
#include "fuzz/reduce/reduce.hpp"
#include "harness/subject/telling_cases.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {
namespace {

constexpr int generated_cases = 60;
// Near the failing case, which matters for a bug that needs a state that is rare elsewhere.
constexpr int varied_cases = 200;
constexpr std::size_t weighed_suspects = 12;
constexpr int suspects_a_rule = 4;
constexpr int most_isolations = 2;
// Each suspect costs a run of the reference on each case.
constexpr std::uint64_t most_experiment_steps = 5000;
constexpr double least_disagreement = 1e-4;

std::bitset<256> commands_in(const std::vector<Application>& used, const Language& language) {
  std::bitset<256> rules;
  for (const Application& application : used) {
    rules[application.rule] = !language.rules[application.rule].command.empty();
  }
  return rules;
}

}  // namespace

Experiments::Experiments(const Case& failing, Terms terms, std::vector<Lead> known,
                         std::span<const Case> stock)
    : failing_{failing},
      terms_(std::move(terms)),
      known_(std::move(known)),
      foreseer_(*failing.language),
      use_(*failing.language) {
  const Toolkit& toolkit = toolkit_of(*failing.language);
  const auto generator = toolkit.make_generator();
  Random random(stable_hash(failing.program));
  own_commands_ = commands_in(use_.run(failing), *failing.language);
  made_.emplace(failing.program, failing.input);
  constexpr double share_of_time = 0.25;
  until_out_of_time(Deadline::seconds_left() * share_of_time, [&] {
    for (const Case& test_case : stock) {
      add(test_case);
    }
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
  });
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
  used_ = &use_.run(test_case);
  // A bug in the way to halt leaves all the output to go by.
  const std::span used(used_->begin(), std::ranges::lower_bound(*used_, foresight.outcome.steps, {},
                                                                &Application::step));
  return std::ranges::none_of(
      known_, [&](const Lead& lead) { return lead.is_located && lead.fits(used, {}); });
} catch (const LimitExceeded&) {
  return false;
}

void Experiments::add(const Case& test_case) {
  if (is_fit(test_case) && made_.emplace(test_case.program, test_case.input).second) {
    pool_.push_back(
        {test_case, {}, (commands_in(*used_, *test_case.language) & ~own_commands_).count()});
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

std::optional<Case> Experiments::isolate(const Circumstance& wanted, const Circumstance& avoided) {
  constexpr Effort effort{.attempts = 300};
  std::vector<Experiment*> parents;
  for (Experiment& experiment : pool_) {
    if (exposure_to(experiment, wanted) == Exposure::shown) {
      const bool is_clear = exposure_to(experiment, avoided) == Exposure::unused;
      parents.insert(is_clear ? parents.begin() : parents.end(), &experiment);
    }
  }
  if (exposure_to(failing_, wanted) == Exposure::shown) {
    parents.push_back(&failing_);
  }
  const std::size_t turn = isolated_[{wanted, avoided}]++;
  if (turn >= parents.size()) {
    return std::nullopt;
  }
  const auto meets_avoided = [&] {
    return std::ranges::any_of(*used_, [&](const Application& one) { return avoided.admits(one); });
  };
  bool is_clear = false;
  const auto shows = [&](const Case& one) {
    const bool holds = is_fit(one) && !(is_clear && meets_avoided()) && use_.shows(wanted);
    is_clear = is_clear || (holds && !meets_avoided());
    return holds;
  };
  const Case& parent = parents[turn]->test_case;
  return shows(parent) ? std::optional(reduce(parent, shows, effort)) : std::nullopt;
}

std::optional<Trial> Experiments::run(Judge& judge, const Case& test_case) const {
  const Judgement judgement = judge.judge(test_case, Patience::brief);
  if (judgement.verdict != Verdict::differed) {
    return judgement.verdict == Verdict::agreed ? std::optional(Trial{test_case}) : std::nullopt;
  }
  Trial failure{test_case, judgement.answer->outcome};
  if (!is_put_down_to(known_, failure)) {
    return failure;
  }
  return failure.wrong->output.starts_with(judgement.expected->output)
             ? std::optional(Trial{test_case})
             : std::nullopt;
}

std::optional<Case> Experiments::take_best(std::size_t among,
                                           const std::function<double(const Case&)>& worth_of) {
  auto best = pool_.end();
  double most = 0;
  for (std::size_t tried = 0; tried < pool_.size() && (tried < among || most == 0); ++tried) {
    throw_if_interrupted();
    const double worth =
        worth_of(pool_.front().test_case) / (1 + pool_.front().further_commands / 4.0);
    if (worth > most) {
      most = worth;
      best = pool_.begin();
    }
    pool_.splice(pool_.end(), pool_, pool_.begin());
  }
  return take(best);
}

std::optional<Case> Experiments::next(const std::vector<Suspect>& ranking) {
  // A few of each rule, lest one rule crowd out its rivals.
  std::vector<Suspect> suspects;
  std::map<std::size_t, int> taken;
  std::vector<Circumstance> leaders;
  for (const Suspect& suspect : ranking) {
    const int earlier = taken[suspect.circumstance.rule]++;
    if (suspects.size() < weighed_suspects && earlier < suspects_a_rule) {
      suspects.push_back(suspect);
    }
    if (earlier == 0 && leaders.size() < 2) {
      leaders.push_back(suspect.circumstance);
    }
  }
  // Cases that part the first two are made when none is at hand.
  const auto parts_them = [&](Experiment& one) {
    return exposure_to(one, leaders[0]) == Exposure::shown &&
           exposure_to(one, leaders[1]) != Exposure::shown;
  };
  if (leaders.size() == 2 && isolated_[{leaders[0], leaders[1]}] < most_isolations &&
      std::ranges::none_of(pool_, parts_them)) {
    for (const auto& made : {isolate(leaders[0], leaders[1]), isolate(leaders[1], leaders[0])}) {
      if (made) {
        add(*made);
      }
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
    // A command that the finding does without may bring a bug of its own.
    const double variance = (squares / weights - (mean / weights) * (mean / weights)) /
                            (1 + experiment->further_commands);
    if (variance > most) {
      most = variance;
      best = experiment;
    }
  }
  return take(best);
}

std::optional<Case> Experiments::take(std::list<Experiment>::iterator experiment) {
  if (experiment == pool_.end()) {
    return std::nullopt;
  }
  Case chosen = std::move(experiment->test_case);
  loaded_ = nullptr;
  pool_.erase(experiment);
  return chosen;
}

}  // namespace esodiff
