#include "harness/diagnosis/suspects.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "fuzz/random.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {
namespace {

// What is expected of a failure rate before any case is seen: so many failures and passes.
struct Rate {
  double failures;
  double passes;
};
// Most bugs show whenever breaking the rule would. Some need a state that no situation names.
constexpr Rate plain_bug{8, 0.5};
constexpr Rate hidden_bug{1, 2};
constexpr double share_of_plain_bugs = 0.7;
// A bug need not be the one way in which the reference breaks the rule.
constexpr Rate when_used{1, 1.5};
// Another bug.
constexpr Rate when_unused{0.15, 8};

// An output that comes out to the byte is seldom chance.
constexpr double gain_for_mimicry = 6;
constexpr int most_mimicries = 3;
constexpr double gain_for_one_slip = 4;
// Code for a command is written once for each; that for moving or printing serves every case, so a
// bug there seldom leaves any to pass.
constexpr double gain_for_command = 2;

double log_chance(Rate rate, int failed, int passed) {
  const auto log_beta = [](double a, double b) {
    int sign = 0;
    return lgamma_r(a, &sign) + lgamma_r(b, &sign) - lgamma_r(a + b, &sign);
  };
  return log_beta(rate.failures + failed, rate.passes + passed) -
         log_beta(rate.failures, rate.passes);
}

double log_belief(const Suspect& suspect) {
  const auto chance = [&](Rate rate, Exposure exposure) {
    const auto at = static_cast<std::size_t>(exposure);
    return log_chance(rate, suspect.failed.at(at), suspect.passed.at(at));
  };
  const double plain = chance(plain_bug, Exposure::shown) + std::log(share_of_plain_bugs);
  const double hidden = chance(hidden_bug, Exposure::shown) + std::log(1 - share_of_plain_bugs);
  // One case that passes shows that the bug is not just this rule broken.
  const bool is_just_that = suspect.passed[static_cast<std::size_t>(Exposure::shown)] == 0;
  return std::log(suspect.prior) + std::max(plain, hidden) +
         std::log1p(std::exp(-std::abs(plain - hidden))) + chance(when_used, Exposure::used) +
         chance(when_unused, Exposure::unused) +
         std::min(suspect.mimicked, is_just_that ? most_mimicries : 0) * std::log(gain_for_mimicry);
}

}  // namespace

std::map<Circumstance, double> circumstances_around(std::span<const Application> used) {
  std::map<Circumstance, double> all;
  std::map<std::size_t, ValueRange> extremes;
  for (const auto& [rule, cell, step, situation, holds] : used) {
    all[{rule}] = 1;
    all[{rule, holds}] = 0.6;
    if (situation.heading) {
      all[{rule, {}, situation.heading}] = 0.3;
      all[{rule, holds, situation.heading}] = 0.15;
    }
    if (!situation.detail.empty()) {
      all[{rule, {}, {}, {}, situation.detail}] = 0.4;
      all[{rule, holds, {}, {}, situation.detail}] = 0.15;
    }
    if (const std::optional<std::int64_t> value = situation.value) {
      const ValueRange range = ValueRange::around(*value);
      all[{rule, {}, {}, range}] = 0.15;
      all[{rule, {}, {}, ValueRange{range.least, INT64_MAX}}] = 0.15;
      all[{rule, {}, {}, ValueRange{INT64_MIN, range.most}}] = range.most == -1 ? 0.3 : 0.1;
      // A wrong test may agree with the right one on all but one side of one sign.
      if (*value != 0) {
        all[{rule, holds, {}, *value > 0 ? ValueRange{1, INT64_MAX} : ValueRange{INT64_MIN, -1}}] =
            0.1;
      }
      // One value can be mishandled where it is written.
      if (step == used.back().step) {
        all[{rule, {}, {}, ValueRange{*value, *value}}] = 0.15;
      }
      ValueRange& extreme = extremes.try_emplace(rule, *value, *value).first->second;
      extreme = {std::min(extreme.least, *value), std::max(extreme.most, *value)};
    }
  }
  // A reduced case goes just as far as a bug's threshold.
  for (const auto& [rule, extreme] : extremes) {
    all.try_emplace({rule, {}, {}, ValueRange{extreme.most, INT64_MAX}}, 0.1);
    all.try_emplace({rule, {}, {}, ValueRange{INT64_MIN, extreme.least}}, 0.1);
  }
  return all;
}

double Suspect::risk(Exposure exposure) const {
  const auto at = static_cast<std::size_t>(exposure);
  const Rate rate = std::array{when_unused, when_used, Rate{2, 0.5}}.at(at);
  return (rate.failures + failed.at(at)) /
         (rate.failures + rate.passes + failed.at(at) + passed.at(at));
}

std::span<const Application> before_the_difference(const std::vector<Application>& used,
                                                   const Case& test_case, const Outcome& actual) {
  // Notes the last step that began with so little written.
  struct Watcher final : Observer {
    bool on_rule(std::size_t /*rule*/, Position /*cell*/, const Situation& /*situation*/,
                 bool holds) override {
      step = runner->written() <= agreed ? runner->engine().steps() : step;
      return holds;
    }

    Runner* runner = nullptr;
    std::size_t agreed = 0;
    std::uint64_t step = 0;
  } watcher;
  Runner reference(test_case.language->make_reference);
  const std::string& expected = reference.run(test_case).output;
  watcher.runner = &reference;
  watcher.agreed = std::ranges::mismatch(expected, actual.output).in1 - expected.begin();
  // One that is stopped, or fails, may still hold what it wrote.
  const bool may_have_lost_output =
      watcher.agreed == actual.output.size() &&
      (actual.status == Status::limit || (actual.status != Status::halted && watcher.agreed == 0));
  if (watcher.agreed == expected.size() || may_have_lost_output) {
    return used;
  }
  reference.run(test_case, &watcher);
  return {used.begin(), std::ranges::upper_bound(used, watcher.step, {}, &Application::step)};
}

bool is_put_down_to(const std::vector<Lead>& leads, const Trial& failure) try {
  if (std::ranges::none_of(leads, &Lead::is_located)) {
    return false;
  }
  RuleUse use(*failure.test_case.language);
  const auto used =
      before_the_difference(use.run(failure.test_case), failure.test_case, *failure.wrong);
  return std::ranges::any_of(
      leads, [&](const Lead& lead) { return lead.is_located && lead.fits(used, {}); });
} catch (const LimitExceeded&) {
  return false;
}

bool mimics(const Outcome* broken, const Outcome& actual) {
  return broken != nullptr &&
         (broken->status == Status::limit) == (actual.status == Status::limit) &&
         !compare(*broken, actual, Visibility::output);
}

Suspects::Suspects(const Finding& finding) : use_(*finding.test_case.language) {
  constexpr std::size_t most_slips = 400;
  constexpr std::size_t most_slip_work = 500'000;
  const std::span<const Application> used =
      before_the_difference(use_.run(finding.test_case), finding.test_case, finding.actual);
  std::vector<const Application*> slips;  // Breaking just that one gives what the subject did.
  // Too many slips end in writing nothing for that to tell of one.
  const std::size_t tried =
      finding.actual.output.empty() ? 0 : std::min(most_slips, most_slip_work / (used.size() + 1));
  for (std::size_t at = used.size() - std::min(used.size(), tried); at < used.size(); ++at) {
    std::size_t count = 0;
    if (mimics(use_.run_broken([&](const Application&) { return count++ == at; }),
               finding.actual)) {
      slips.push_back(&used[at]);
    }
  }
  const std::map<Circumstance, double> all = circumstances_around(used);
  std::map<std::size_t, double> totals;
  for (const auto& [circumstance, weight] : all) {
    totals[circumstance.rule] += weight;
  }
  for (const auto& entry : all) {
    const Circumstance& circumstance = entry.first;
    const bool has_slip =
        std::ranges::any_of(slips, [&](const auto* slip) { return circumstance.admits(*slip); });
    const bool has_command = !finding.test_case.language->rules[circumstance.rule].command.empty();
    suspects_.push_back({circumstance, entry.second / totals[circumstance.rule] *
                                           (has_slip ? gain_for_one_slip : 1) *
                                           (has_command ? gain_for_command : 1)});
  }
  add({finding.test_case, finding.actual});
}

void Suspects::add(const Trial& trial) try {
  const std::vector<Application>& all = use_.run(trial.test_case);
  const std::span<const Application> used =
      trial.wrong ? before_the_difference(all, trial.test_case, *trial.wrong) : all;
  std::map<std::size_t, std::vector<const Application*>> by_rule;
  for (const Application& application : used) {
    by_rule[application.rule].push_back(&application);
  }
  // Suspects that admit the same applications fare the same.
  std::map<std::uint64_t, std::pair<Exposure, bool>> known{{0, {Exposure::unused, false}}};
  std::vector<std::pair<Exposure, bool>> results;
  std::uint64_t look = trial.wrong ? 1 : 0;
  for (const Suspect& suspect : suspects_) {
    throw_if_interrupted();
    std::uint64_t admitted = 0;
    for (const Application* application : by_rule[suspect.circumstance.rule]) {
      if (suspect.circumstance.admits(*application)) {
        admitted = Random(admitted + (application - used.data())).next();
      }
    }
    const auto [result, is_new] = known.try_emplace(admitted);
    if (is_new) {
      const Outcome* broken = use_.run_broken(
          [&](const Application& application) { return suspect.circumstance.admits(application); });
      result->second = {use_.differs(broken) ? Exposure::shown : Exposure::used,
                        trial.wrong && use_.differs(broken) && mimics(broken, *trial.wrong)};
    }
    results.push_back(result->second);
    look = Random(look + static_cast<std::uint64_t>(result->second.first)).next();
  }
  if (!seen_.insert(look).second) {
    return;
  }
  for (std::size_t at = 0; at < suspects_.size(); ++at) {
    Suspect& suspect = suspects_[at];
    ++(trial.wrong ? suspect.failed : suspect.passed)
          .at(static_cast<std::size_t>(results[at].first));
    suspect.matched += results[at].second ? 1 : 0;
    suspect.mimicked += results[at].second && !trial.wrong->output.empty() ? 1 : 0;
  }
} catch (const LimitExceeded&) {
  return;
}

std::vector<Suspect> Suspects::ranked() const {
  std::vector<Suspect> ranking = suspects_;
  double highest = -HUGE_VAL;
  for (Suspect& suspect : ranking) {
    highest = std::max(highest, suspect.belief = log_belief(suspect));
  }
  double total = 0;
  for (Suspect& suspect : ranking) {
    total += suspect.belief = std::exp(suspect.belief - highest);
  }
  for (Suspect& suspect : ranking) {
    suspect.belief /= total;
  }
  std::ranges::sort(ranking, std::greater(), &Suspect::belief);
  return ranking;
}

}  // namespace esodiff
