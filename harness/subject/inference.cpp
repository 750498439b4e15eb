#include "harness/subject/inference.hpp"

#include <algorithm>
#include <map>

#include "harness/subject/prober.hpp"
#include "harness/subject/telling_cases.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {
namespace {

constexpr int winning_lead = 3;
// To leave the presumed value takes more, since a bug can resemble a reading on a few cases.
constexpr int lead_for_departure = 8;
constexpr int most_probes_a_rival = 20;
constexpr int most_vain_searches = 12;
constexpr std::size_t most_probes = 400;

struct Hypothesis {
  Readings readings;
  int misses = 0;
};

// How the cases that tell one value from another came out.
struct Evidence {
  int wins = 0;
  int losses = 0;
  int neither = 0;  // Some bug showed.

  [[nodiscard]] bool is_decisive() const { return wins >= 2 && wins >= 4 * losses; }
  // A quirk is an accusation, so it must fit nearly everywhere.
  [[nodiscard]] bool proves_departure(bool is_quirk) const {
    return wins >= 3 && wins >= 8 * losses + (is_quirk ? 4 : 1) * neither;
  }
  [[nodiscard]] bool leaves_rival_open() const { return 4 * wins <= losses; }
};

QuestionSet differences(const Readings& one, const Readings& other) {
  QuestionSet questions;
  for (std::size_t question = 0; question < Readings::capacity; ++question) {
    questions[question] = one[question] != other[question];
  }
  return questions;
}

std::size_t distance(const Readings& one, const Readings& other) {
  return differences(one, other).count();
}

// The nearer to `presumed`, the earlier, which settles ties.
std::vector<Hypothesis> all_hypotheses(const Language& language, const Readings& presumed) {
  std::vector<Hypothesis> all(1);
  for (std::size_t question = 0; question < language.questions.size(); ++question) {
    const std::size_t known = all.size();
    for (std::size_t value = 1; value < language.questions[question].values.size(); ++value) {
      for (std::size_t at = 0; at < known; ++at) {
        all.push_back(all[at]);
        all.back().readings[question] = value;
      }
    }
  }
  std::ranges::sort(all, {}, [&](const Hypothesis& one) {
    return std::pair(distance(one.readings, presumed), one.readings);
  });
  return all;
}

class Inquiry {
 public:
  Inquiry(Judge& judge, const Language& language, const Readings& presumed,
          std::span<const Case> witnesses)
      : sight_(judge.sight()),
        language_(&language),
        presumed_(presumed),
        prober_(judge, language),
        cases_(language, judge.sight(), witnesses),
        hypotheses_(all_hypotheses(language, presumed)) {}

  Inference run() {
    // The empty program ends under any readings, so it shows whether the oracle is alive.
    static_cast<void>(prober_.ask(Case(*language_)));
    bool is_deaf = ignores_input(presumed_);
    settle(!is_deaf);
    // Other readings can end those programs before their input matters.
    if (is_deaf && leader().readings != presumed_ && !ignores_input(leader().readings)) {
      is_deaf = false;
      settle(true);
    }
    Inference inference = conclude();
    inference.ignores_input = is_deaf;
    return inference;
  }

 private:
  void settle(bool with_input) {
    cases_.use_input(with_input);
    tries_.clear();
    do {
      gather_evidence();
    } while (drop_doubtful_departure());
  }

  [[nodiscard]] bool is_worth_asking_on() const {
    constexpr std::ptrdiff_t fair_sample = 40;
    const bool fits_nothing =
        std::ssize(probes_) >= fair_sample && 2 * leader().misses > std::ssize(probes_);
    return probes_.size() < most_probes && vain_searches_ < most_vain_searches && !fits_nothing &&
           !prober_.is_hopeless();
  }

  void gather_evidence() {
    while (is_worth_asking_on()) {
      throw_if_interrupted();
      // A search in vain is costly, so a Question that has had one waits for the final leader.
      std::optional<Readings> rival = next_rival(elusive_);
      rival = rival ? rival : next_rival({});
      if (!rival) {
        return;
      }
      const Readings best = leader().readings;
      int& tries = tries_[{best, *rival}];
      const std::optional<Case> test_case = cases_.telling_apart(best, *rival);
      tries = test_case ? tries + 1 : most_probes_a_rival;
      if (test_case) {
        learn_from(*test_case);
      } else {
        ++vain_searches_;
        elusive_ |= differences(best, *rival);
      }
    }
  }

  [[nodiscard]] Evidence weigh_against(const Readings& best, std::size_t question,
                                       std::uint8_t value) const {
    Readings rival = best;
    rival[question] = value;
    Evidence evidence;
    for (const Probe& one : probes_) {
      const Probe::Way ours = one.under(best);
      const Probe::Way theirs = one.under(rival);
      const bool fits_ours = ours.verdict != Verdict::differed;
      const bool fits_theirs = theirs.verdict != Verdict::differed;
      if (ours.look != theirs.look && !(fits_ours && fits_theirs)) {
        ++(fits_ours ? evidence.wins : fits_theirs ? evidence.losses : evidence.neither);
      }
    }
    return evidence;
  }

  // Rules out one value of the leader that the answers do not bear out, if there is any.
  bool drop_doubtful_departure() {
    const Readings best = leader().readings;
    for (std::size_t question = 0; question < language_->questions.size(); ++question) {
      if (best[question] != presumed_[question] &&
          !weigh_against(best, question, presumed_[question])
               .proves_departure(language_->questions[question].is_quirk)) {
        std::erase_if(hypotheses_, [&](const Hypothesis& one) {
          return one.readings[question] == best[question];
        });
        return true;
      }
    }
    return false;
  }

  [[nodiscard]] const Hypothesis& leader() const {
    return *std::ranges::min_element(hypotheses_, {}, &Hypothesis::misses);
  }

  // The nearest hypothesis that the leader has not yet shaken off. Past two Questions apart, only
  // an equal counts: the others are many, and mostly differ in what cannot be seen.
  [[nodiscard]] std::optional<Readings> next_rival(QuestionSet left_alone) const {
    constexpr std::size_t farthest = 4;
    const Hypothesis& best = leader();
    std::optional<Readings> nearest;
    std::size_t nearest_distance = farthest + 1;
    for (const Hypothesis& other : hypotheses_) {
      if (other.misses >= best.misses + lead_for_departure) {
        continue;
      }
      const QuestionSet open = differences(best.readings, other.readings);
      const std::size_t apart = open.count();
      const bool undoes_departure =
          apart == 1 && (open & differences(other.readings, presumed_)).none();
      const int lead_needed = undoes_departure ? lead_for_departure : apart <= 2 ? winning_lead : 1;
      if (apart > 0 && apart < nearest_distance && other.misses < best.misses + lead_needed &&
          (open & left_alone).none() && !is_given_up(best.readings, other.readings) &&
          (apart == 1 || !extends_hopeless_rival(best.readings, other.readings))) {
        nearest = other.readings;
        nearest_distance = apart;
      }
    }
    return nearest;
  }

  [[nodiscard]] bool is_given_up(const Readings& best, const Readings& rival) const {
    const auto found = tries_.find({best, rival});
    return found != tries_.end() && found->second >= most_probes_a_rival;
  }

  [[nodiscard]] bool extends_hopeless_rival(const Readings& best, const Readings& rival) const {
    for (std::size_t question = 0; question < language_->questions.size(); ++question) {
      Readings step = best;
      step[question] = rival[question];
      if (step != best && is_given_up(best, step)) {
        return true;
      }
    }
    return false;
  }

  void learn_from(const Case& test_case) {
    if (std::optional<Probe> probe = prober_.probe(test_case)) {
      for (Hypothesis& hypothesis : hypotheses_) {
        hypothesis.misses += probe->under(hypothesis.readings).verdict == Verdict::differed ? 1 : 0;
      }
      probes_.push_back(std::move(*probe));
    }
  }

  bool ignores_input(const Readings& readings) {
    constexpr int cases_needed = 8;
    for (int shown = 0; shown < cases_needed; ++shown) {
      std::optional<Case> test_case = cases_.depending_on_input(readings);
      const std::optional<Answer> with = test_case ? prober_.ask(*test_case) : std::nullopt;
      if (!with || with->outcome.status == Status::limit) {
        return false;
      }
      test_case->input.clear();
      const std::optional<Answer> without = prober_.ask(*test_case);
      if (!without || compare(with->outcome, without->outcome, sight_)) {
        return false;
      }
    }
    return true;
  }

  [[nodiscard]] Inference conclude() const {
    const Readings best = leader().readings;
    Inference inference{.readings = best};
    for (std::size_t question = 0; question < language_->questions.size(); ++question) {
      inference.determined.set(question);
      for (std::size_t value = 0; value < language_->questions[question].values.size(); ++value) {
        if (value == best[question]) {
          continue;
        }
        const Evidence evidence = weigh_against(best, question, value);
        if (evidence.leaves_rival_open()) {
          inference.unseen.set(question);
        }
        if (!evidence.is_decisive()) {
          inference.determined.reset(question);
        }
      }
    }
    return inference;
  }

  Visibility sight_;
  const Language* language_;
  Readings presumed_;
  Prober prober_;
  TellingCases cases_;
  std::vector<Hypothesis> hypotheses_;
  std::vector<Probe> probes_;
  std::map<std::pair<Readings, Readings>, int> tries_;
  QuestionSet elusive_;
  int vain_searches_ = 0;
};

}  // namespace

Inference infer_readings(Judge& judge, const Language& language, const Readings& presumed,
                         std::span<const Case> witnesses) {
  return Inquiry(judge, language, presumed, witnesses).run();
}

}  // namespace esodiff
