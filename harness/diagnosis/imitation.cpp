#include "harness/diagnosis/imitation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "harness/diagnosis/mistake.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {
namespace {

// Against a rule that only goes the other way.
constexpr double weight_of_slip = 0.1;
constexpr double weight_of_late_use = 0.1;
constexpr double weight_without_command = 0.3;
constexpr double weight_of_possible_fit = 0.4;
// A failure may be that of another bug.
constexpr double weight_of_missed_failure = 0.01;
constexpr int hits_a_miss = 4;
constexpr int spare_misses = 3;  // They may come before the hits.
// So many different wrong outputs are no chance.
constexpr std::size_t hits_to_believe = 5;
// A mistake next door to the true one gets the first few right, so it is tried further.
constexpr std::size_t hits_to_stop = 18;
constexpr double share_to_name = 0.9;
constexpr int most_tests = 40;
constexpr std::size_t most_old_trials = 60;
constexpr std::size_t weighed_guesses = 16;
constexpr std::size_t guesses_a_rule = 8;
constexpr std::size_t cases_to_choose_from = 24;
// In steps of the reference, for making the guesses: a fraction of a second.
constexpr std::uint64_t most_guessing_steps = 6'000'000;

struct Guess {
  Mistake mistake;
  double weight = 1;
  std::set<std::string> hits;  // The wrong outputs that it gave to the byte.
  int misses = 0;
};

class Imitation {
 public:
  explicit Imitation(const Finding& finding)
      : finding_(&finding),
        language_(finding.test_case.language),
        impostor_(*language_),
        use_(*language_) {}

  void make_guesses() {
    const auto used =
        before_the_difference(use_.run(finding_->test_case), finding_->test_case, finding_->actual);
    const std::uint64_t steps = use_.outcome().steps;
    const std::map<Circumstance, double> all = circumstances_around(used);
    if (all.size() * (2 * impostor_.slips().size() + 1) * steps > most_guessing_steps) {
      return;
    }
    for (const auto& entry : all) {
      const Circumstance& circumstance = entry.first;
      throw_if_interrupted();
      const double prior =
          entry.second *
          (language_->rules[circumstance.rule].command.empty() ? weight_without_command : 1);
      const auto consider = [&](const Mistake& mistake, double factor) {
        impostor_.run(finding_->test_case, steps, mistake);
        if (impostor_.fit_to(finding_->actual) == Fit::exact) {
          guesses_.push_back({mistake, prior * factor});
        }
      };
      consider({circumstance}, 1);
      // A reduced case uses a rule just as often as it takes.
      const std::size_t uses = std::ranges::count_if(
          used, [&](const Application& one) { return circumstance.admits(one); });
      if (uses > 1 && circumstance == Circumstance{circumstance.rule}) {
        consider({.circumstance = circumstance, .sound_uses = uses - 1}, weight_of_late_use);
      }
      for (std::size_t slip = 0; slip < impostor_.slips().size(); ++slip) {
        consider({circumstance, false, slip}, weight_of_slip);
        consider({circumstance, true, slip}, weight_of_slip);
      }
    }
  }

  void hold_to(const Trial& trial) {
    const Outcome sound = run_reference(trial.test_case);
    if (sound.status == Status::limit) {
      return;
    }
    for (Guess& guess : guesses_) {
      throw_if_interrupted();
      impostor_.run(trial.test_case, sound.steps, guess.mistake);
      const Fit fit = impostor_.fit_to(trial.wrong.value_or(sound));
      if (fit == Fit::none) {
        guess.weight *= trial.wrong ? weight_of_missed_failure : 0;
        ++guess.misses;
      } else if (fit == Fit::possible) {
        guess.weight *= weight_of_possible_fit;
      } else if (trial.wrong) {
        guess.hits.insert(trial.wrong->output);
      }
    }
    std::erase_if(guesses_, [](const Guess& guess) {
      return guess.weight == 0 ||
             (guess.misses - spare_misses) * hits_a_miss > std::ssize(guess.hits);
    });
    std::ranges::sort(guesses_, std::greater(), &Guess::weight);
  }

  // The case on which the likeliest guesses foretell the most different things, and failing that
  // one for which they foretell a new wrong output.
  std::optional<Case> next_test(Experiments& experiments) {
    std::vector<const Guess*> rivals;
    std::map<std::size_t, std::size_t> taken;
    for (const Guess& guess : guesses_) {
      if (rivals.size() < weighed_guesses &&
          taken[guess.mistake.circumstance.rule]++ < guesses_a_rule) {
        rivals.push_back(&guess);
      }
    }
    if (rivals.empty()) {
      return std::nullopt;
    }
    return experiments.take_best(
        cases_to_choose_from, [&](const Case& test_case) { return worth_of(test_case, rivals); });
  }

  std::optional<Location> verdict() {
    if (guesses_.empty() || !is_believed(guesses_.front())) {
      return std::nullopt;
    }
    const Guess& best = guesses_.front();
    const Rule& rule = language_->rules[best.mistake.circumstance.rule];
    Location location;
    double total = 0;
    double of_command = 0;
    for (const Guess& guess : guesses_) {
      const Rule& other = language_->rules[guess.mistake.circumstance.rule];
      const bool is_alike = are_siblings(other, rule);
      // What no case tells from a command's mistake is a move that only that command leads to.
      total += is_alike || rule.command.empty() || !other.command.empty() ? guess.weight : 0;
      of_command += is_alike ? guess.weight : 0;
      if (is_believed(guess) && guess.misses <= best.misses) {
        location.circumstances.push_back(guess.mistake.circumstance);
      }
    }
    if (of_command >= share_to_name * total) {
      location.departure = departure_for(best.mistake);
      std::erase_if(location.circumstances, [&](const Circumstance& one) {
        return !are_siblings(language_->rules[one.rule], rule);
      });
    }
    return location;
  }

 private:
  static bool is_believed(const Guess& guess) {
    return guess.hits.size() >= hits_to_believe &&
           guess.misses * hits_a_miss <= std::ssize(guess.hits);
  }

  double worth_of(const Case& test_case, const std::vector<const Guess*>& rivals) {
    constexpr double worth_of_confirming = 0.05;
    const Outcome sound = run_reference(test_case);
    std::map<std::pair<Status, std::string>, double> camps;
    double total = 0;
    bool confirms = false;
    for (const Guess* guess : rivals) {
      const Outcome* outcome = impostor_.run(test_case, sound.steps, guess->mistake);
      // A time-out is dear, and past a gap nothing is foretold.
      if (outcome != nullptr && outcome->status != Status::limit && !impostor_.has_reached_gap()) {
        camps[{outcome->status, outcome->output}] += std::sqrt(guess->weight);
        total += std::sqrt(guess->weight);
        confirms |= guess == rivals.front() && guess->hits.size() < hits_to_stop &&
                    !mimics(outcome, sound) && !guess->hits.contains(outcome->output);
      } else if (guess == rivals.front() &&
                 (outcome == nullptr || outcome->status == Status::limit)) {
        return 0;
      }
    }
    double spread = 0;
    for (const auto& [outcome, weight] : camps) {
      spread += weight / total * (1 - weight / total);
    }
    // Telling guesses apart is of no use while none of them is believed.
    const double gain = is_believed(*rivals.front()) ? worth_of_confirming : 1;
    return (spread > worth_of_confirming / 4 ? spread : 0) + (confirms ? gain : 0);
  }

  // At the first step where the mistake alone gives the subject's outcome, or else matters at all.
  std::optional<Departure> departure_for(Mistake mistake) {
    constexpr int most_tried = 300;
    const Case& test_case = finding_->test_case;
    const std::vector<Application>& used = use_.run(test_case);
    std::optional<std::pair<int, std::size_t>> best;
    int tried = 0;
    std::size_t uses = 0;
    for (std::size_t at = 0; at < used.size() && tried < most_tried; ++at) {
      if (mistake.circumstance.admits(used[at]) && uses++ >= mistake.sound_uses) {
        ++tried;
        mistake.only_step = used[at].step;
        const Outcome* outcome = impostor_.run(test_case, use_.outcome().steps, mistake);
        const int rank = mimics(outcome, finding_->actual) ? 0 : use_.differs(outcome) ? 1 : 2;
        best = std::min(best.value_or(std::pair(rank, at)), std::pair(rank, at));
      }
    }
    if (!best) {
      return std::nullopt;
    }
    Departure departure = departure_at(test_case, used[best->second], mistake.circumstance);
    if (mistake.sound_uses != 0) {
      departure.situation += fmt::format(" from use {} on", mistake.sound_uses + 1);
    }
    departure.did = deed_of(mistake, used[best->second].holds);
    return departure;
  }

  [[nodiscard]] std::string deed_of(const Mistake& mistake, bool holds) const {
    const Rule& rule = language_->rules[mistake.circumstance.rule];
    const std::string_view other_way = holds ? rule.otherwise : rule.does;
    if (!mistake.slip) {
      return std::string(other_way);
    }
    const Slip& slip = impostor_.slips()[*mistake.slip];
    if (!mistake.is_inverted) {
      return fmt::format("do that, and also {}", slip.deed);
    }
    return slip.is_steering ? std::string(slip.deed)
                            : fmt::format("{}, and then {}", other_way, slip.deed);
  }

  const Finding* finding_;
  const Language* language_;
  Impostor impostor_;
  RuleUse use_;
  std::vector<Guess> guesses_;  // The likeliest first.
};

}  // namespace

std::optional<Location> locate_by_imitation(Judge& judge, const Finding& finding,
                                            Experiments& experiments, std::vector<Trial>& trials) {
  constexpr double share_of_time = 0.4;
  Imitation imitation(finding);
  const bool is_done = until_out_of_time(Deadline::seconds_left() * share_of_time, [&] {
    imitation.make_guesses();
    imitation.hold_to({finding.test_case, finding.actual});
    // Evenly spread, since those of one reduction are much alike.
    const std::size_t stride = 1 + trials.size() / most_old_trials;
    for (std::size_t at = 0; at < trials.size(); at += stride) {
      imitation.hold_to(trials[at]);
    }
    for (int made = 0; made < most_tests; ++made) {
      const std::optional<Case> test_case = imitation.next_test(experiments);
      if (!test_case) {
        return;
      }
      if (const std::optional<Trial> trial = experiments.run(judge, *test_case)) {
        trials.push_back(*trial);
        imitation.hold_to(*trial);
      }
    }
  });
  return is_done ? imitation.verdict() : std::nullopt;
}

}  // namespace esodiff
