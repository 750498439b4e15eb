#include "fuzz/campaign/inference.hpp"

#include <algorithm>
#include <chrono>
#include <map>

#include "fuzz/campaign/telling_cases.hpp"
#include "interpreters/core/error.hpp"
#include "oracles/endless.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {
namespace {

constexpr int winning_lead = 3;
// To leave the presumed value takes more, since a bug can resemble a reading on a few cases.
constexpr int lead_for_departure = 8;
constexpr int most_probes_a_rival = 20;
// An oracle that has not ended any case is given up after two hangs, or eight other failures.
constexpr int hang_weight = 4;
// Those that no reading accounts for.
constexpr int most_stray_time_outs = 12;
constexpr std::size_t most_probes = 400;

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

// How the cases that tell one value from another came out.
struct Evidence {
  int wins = 0;
  int losses = 0;
  int neither = 0;  // Some bug showed.

  [[nodiscard]] bool is_decisive() const { return wins >= 2 && wins >= 4 * losses; }
  [[nodiscard]] bool proves_departure() const {
    return wins >= 3 && wins >= 8 * losses + 4 * neither;
  }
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
      : judge_(&judge),
        language_(&language),
        presumed_(presumed),
        reference_(language.make_reference),
        cases_(language, judge.sight(), witnesses),
        hypotheses_(all_hypotheses(language, presumed)) {}

  Inference run() {
    // The empty program ends under any readings, so it shows whether the oracle is alive.
    static_cast<void>(ask(Case(*language_)));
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

  void gather_evidence() {
    while (probes_.size() < most_probes && stray_time_outs_ < most_stray_time_outs &&
           (has_ended_a_case_ || failures_ < 2 * hang_weight)) {
      throw_if_interrupted();
      // A search in vain is costly, so a Question that has had one waits for the final leader.
      std::optional<Readings> rival = next_rival(elusive_);
      if (!rival && !(rival = next_rival({}))) {
        return;
      }
      const Readings best = leader().readings;
      int& tries = tries_[{best, *rival}];
      const std::optional<Case> subject = cases_.telling_apart(best, *rival);
      tries = subject ? tries + 1 : most_probes_a_rival;
      if (subject) {
        probe(*subject);
      } else {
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
          !weigh_against(best, question, presumed_[question]).proves_departure()) {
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
      failures_ += has_hung ? hang_weight : 1;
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
        // It may have given up on a cycle, or be a little past its budget, and no more than that.
        const bool fits = (answer->outcome.status != Status::halted &&
                           run.output == answer->outcome.output && is_in_cycle(reference_)) ||
                          weigh(reference_.run_to(4 * subject.max_steps), *answer, sight).verdict ==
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
    const auto differs = [](const Probe::Way& way) { return way.verdict == Verdict::differed; };
    stray_time_outs_ += !has_ended && std::ranges::all_of(result.ways, differs) ? 1 : 0;
    probes_.push_back(std::move(result));
  } catch (const LimitExceeded&) {
    return;
  }

  bool ignores_input(const Readings& readings) {
    constexpr int cases_needed = 8;
    for (int shown = 0; shown < cases_needed; ++shown) {
      std::optional<Case> subject = cases_.depending_on_input(readings);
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
      for (std::size_t value = 0; value < language_->questions[question].values.size(); ++value) {
        if (value == best[question]) {
          continue;
        }
        const Evidence evidence = weigh_against(best, question, value);
        if (evidence.wins + evidence.neither == 0) {
          inference.unseen.set(question);
        }
        if (!evidence.is_decisive()) {
          inference.determined.reset(question);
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
  QuestionSet elusive_;
  int stray_time_outs_ = 0;
  int failures_ = 0;
  bool has_ended_a_case_ = false;
  bool is_slow_ = false;
};

}  // namespace

Inference infer_readings(Judge& judge, const Language& language, const Readings& presumed,
                         std::span<const Case> witnesses) {
  return Inquiry(judge, language, presumed, witnesses).run();
}

}  // namespace esodiff
