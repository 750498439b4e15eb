#include "fuzz/campaign/inference.hpp"

#include <algorithm>
#include <chrono>
#include <map>

#include "fuzz/campaign/telling_cases.hpp"
#include "interpreters/core/error.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {
namespace {

constexpr int winning_lead = 3;
constexpr int most_probes_a_rival = 10;
constexpr std::size_t most_probes = 300;

// One case put to the oracle, and how its answer fares on each Branch.
struct Probe {
  struct Way {
    Verdict verdict;
    std::uint64_t look;  // The same for Outcomes that look the same from outside.
  };

  std::vector<Branch> branches;
  std::vector<Way> ways;

  [[nodiscard]] Way under(const Readings& readings) const {
    const auto covers = [&](const Branch& branch) { return branch.covers(readings); };
    return ways.at(std::ranges::find_if(branches, covers) - branches.begin());
  }
};

struct Hypothesis {
  Readings readings;
  int misses = 0;
};

int distance(const Readings& one, const Readings& other) {
  int count = 0;
  for (std::size_t question = 0; question < Readings::capacity; ++question) {
    count += one[question] != other[question] ? 1 : 0;
  }
  return count;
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
      : judge_(&judge),
        language_(&language),
        presumed_(presumed),
        reference_(language.make_reference),
        cases_(language, judge.sight(), witnesses),
        hypotheses_(all_hypotheses(language, presumed)) {}

  Inference run() {
    const bool is_deaf = ignores_input();
    if (is_deaf) {
      cases_.leave_out_input();
    }
    while (probes_.size() < most_probes && !is_hopeless_) {
      throw_if_interrupted();
      const std::optional<Readings> rival = next_rival();
      if (!rival) {
        break;
      }
      const Readings best = leader().readings;
      int& tries = tries_[{best, *rival}];
      const std::optional<Case> subject = cases_.telling_apart(best, *rival);
      tries = subject ? tries + 1 : most_probes_a_rival;
      if (subject) {
        probe(*subject);
      }
    }
    Inference inference = conclude();
    inference.ignores_input = is_deaf;
    return inference;
  }

 private:
  [[nodiscard]] const Hypothesis& leader() const {
    return *std::ranges::min_element(hypotheses_, {}, &Hypothesis::misses);
  }

  // The nearest hypothesis that the leader has not yet shaken off. Past two Questions apart, only
  // an equal counts: the others are many, and mostly differ in what cannot be seen.
  [[nodiscard]] std::optional<Readings> next_rival() const {
    constexpr int farthest = 4;
    const Hypothesis& best = leader();
    std::optional<Readings> nearest;
    int nearest_distance = farthest + 1;
    for (const Hypothesis& other : hypotheses_) {
      const int apart = distance(best.readings, other.readings);
      const int lead_needed = apart <= 2 ? winning_lead : 1;
      if (apart > 0 && apart < nearest_distance && other.misses < best.misses + lead_needed &&
          !is_given_up(best.readings, other.readings) &&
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

  // The Outcome, unless the oracle skipped the case or misbehaved.
  std::optional<Answer> ask(const Case& subject) {
    const Outcome foreseen = reference_.run(subject);
    // Until the oracle has ended a case, a time-out may only mean that it is slow.
    const Patience patience = has_ended_a_case_ && !is_slow_ ? Patience::usual : Patience::full;
    const auto start = std::chrono::steady_clock::now();
    const Answer& answer = judge_->observe(subject, foreseen, patience);
    if (answer.conduct == Conduct::answered && answer.outcome.status != Status::limit) {
      is_slow_ = std::chrono::steady_clock::now() - start > std::chrono::milliseconds(500);
      has_ended_a_case_ = true;
    } else if (!has_ended_a_case_ && answer.conduct != Conduct::skipped) {
      const bool has_hung = weigh(foreseen, answer, judge_->sight()).kind == Kind::hang;
      failures_ += has_hung ? 4 : 1;
      is_hopeless_ = failures_ >= 8;
    }
    return answer.conduct == Conduct::answered ? std::optional(answer) : std::nullopt;
  }

  void probe(const Case& subject) try {
    const std::optional<Answer> answer = ask(subject);
    if (!answer) {
      return;
    }
    const Sight sight = judge_->sight();
    const bool has_ended = answer->outcome.status != Status::limit;
    Probe result;
    result.branches = explore_readings(reference_, subject, [&](const Case&, const Outcome& run) {
      Verdict verdict = weigh(run, *answer, sight).verdict;
      if (verdict == Verdict::inconclusive && has_ended) {
        // It may be a little past its budget; further than that, it is taken to be endless.
        const bool fits = weigh(reference_.run_to(4 * subject.max_steps), *answer, sight).verdict ==
                          Verdict::agreed;
        verdict = fits ? Verdict::agreed : Verdict::differed;
      }
      const std::string_view bits =
          sight == Sight::bits ? run.state.leftover_bits : std::string_view();
      result.ways.push_back(
          {verdict, Random::from({stable_hash(run.output), stable_hash(bits),
                                  run.status == Status::halted, run.status == Status::limit})
                        .next()});
    });
    for (Hypothesis& hypothesis : hypotheses_) {
      hypothesis.misses += result.under(hypothesis.readings).verdict == Verdict::differed ? 1 : 0;
    }
    probes_.push_back(std::move(result));
  } catch (const LimitExceeded&) {
    return;
  }

  bool ignores_input() {
    constexpr int cases_needed = 8;
    for (int shown = 0; shown < cases_needed; ++shown) {
      std::optional<Case> subject = cases_.depending_on_input(presumed_);
      const std::optional<Answer> with = subject ? ask(*subject) : std::nullopt;
      if (!with || with->outcome.status == Status::limit) {
        return false;
      }
      subject->input.clear();
      const std::optional<Answer> without = ask(*subject);
      if (!without || compare(with->outcome, without->outcome, judge_->sight())) {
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
      Readings rival = best;
      for (std::size_t value = 0; value < language_->questions[question].values.size(); ++value) {
        rival[question] = value;
        if (rival == best) {
          continue;
        }
        int telling = 0;
        int wins = 0;
        for (const Probe& one : probes_) {
          const Probe::Way ours = one.under(best);
          const Probe::Way theirs = one.under(rival);
          const bool favours_best = ours.verdict != Verdict::differed;
          if (ours.look != theirs.look && (!favours_best || theirs.verdict == Verdict::differed)) {
            ++telling;
            wins += favours_best ? 1 : 0;
          }
        }
        if (telling == 0) {
          inference.unseen.set(question);
        }
        if (wins < 2 || 3 * wins < 2 * telling) {
          inference.determined.reset(question);
          if (value == presumed_[question]) {
            inference.readings[question] = value;
          }
        }
      }
    }
    return inference;
  }

  Judge* judge_;
  const Language* language_;
  Readings presumed_;
  Runner reference_;
  TellingCases cases_;
  std::vector<Hypothesis> hypotheses_;
  std::vector<Probe> probes_;
  std::map<std::pair<Readings, Readings>, int> tries_;
  int failures_ = 0;
  bool has_ended_a_case_ = false;
  bool is_slow_ = false;
  bool is_hopeless_ = false;
};

}  // namespace

Inference infer_readings(Judge& judge, const Language& language, const Readings& presumed,
                         std::span<const Case> witnesses) {
  return Inquiry(judge, language, presumed, witnesses).run();
}

}  // namespace esodiff
