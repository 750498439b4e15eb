#include "harness/diagnosis/shrink.hpp"

#include "fuzz/reduce/reduce.hpp"
#include "harness/subject/telling_cases.hpp"
#include "oracles/explain.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {
namespace {

// Random edits, to leave a local minimum, are for predicates that cost no process.
constexpr Effort on_the_reference{.shakes = 60'000};
constexpr Effort on_an_engine{.shakes = 3000, .whole_case = true};
constexpr Effort on_a_worker{.attempts = 6000, .shakes = 1000};
constexpr Effort on_a_command{.attempts = 6000};

class Shrinker {
 public:
  Shrinker(Judge& judge, const OracleSource& source, Finding start, std::vector<Trial>* trials,
           IsKnown is_known)
      : judge_(&judge),
        is_known_(std::move(is_known)),
        source_(&source),
        trials_(trials),
        start_(std::move(start)),
        best_(start_),
        foreseer_(*source.language),
        is_engine_(start_.sight == Visibility::everything) {
    if (!start_.explained_by.empty()) {
      explanation_ = explanation_of(start_.test_case);
    }
    gaps_ = is_engine_ ? QuestionSet() : gaps_reached(start_.test_case);
  }

  Finding run(double most_seconds) {
    try {
      const Deadline deadline(most_seconds);
      if (!explanation_ || !shrink_on_the_reference()) {
        const Effort external = source_->is_slow ? on_a_command : on_a_worker;
        static_cast<void>(reduce(
            start_.test_case,
            [&](const Case& candidate) { return is_admissible(candidate) && differs(candidate); },
            is_engine_ ? on_an_engine : external));
      }
    } catch (const Interrupted&) {
      return best_;
    }
    return best_;
  }

 private:
  std::optional<Explanation> explanation_of(const Case& test_case) try {
    return explain(foreseer_.reference(), test_case, start_.explaining_readings(), start_.sight);
  } catch (const LimitExceeded&) {
    return std::nullopt;
  }

  QuestionSet gaps_reached(const Case& test_case) {
    return foreseer_.run(test_case).consulted & gaps_of(*source_->language);
  }

  // What can be told without asking the oracle.
  bool is_admissible(const Case& candidate) try {
    throw_if_interrupted();
    if (is_engine_) {
      return true;
    }
    // A gap has differences of its own, into which any other could slip.
    if (!is_plain_text(candidate.program) || (gaps_reached(candidate) & ~gaps_).any() ||
        !shaped_input(judge_->terms().conventions, candidate.input)) {
      return false;
    }
    if (explanation_) {
      const std::optional<Explanation> now = explanation_of(candidate);
      return now && now->needed == explanation_->needed && now->trigger == explanation_->trigger &&
             now->both_end >= explanation_->both_end;
    }
    // This spares the wait for a program that has become endless.
    return best_.expected.status == Status::limit ||
           foreseer_.foresight().outcome.status != Status::limit;
  } catch (const LimitExceeded&) {
    return false;
  }

  [[nodiscard]] bool is_same_finding(const Finding& trial) const {
    if (explanation_) {
      return trial.explained_by == start_.explained_by;
    }
    if (is_engine_ || !is_mismatch(trial.kind)) {
      return trial.kind == best_.kind &&
             (!is_mismatch(trial.kind) || (trial.expected.status == start_.expected.status &&
                                           trial.actual.status == start_.actual.status));
    }
    // A wrong turn shows in many ways, and wrong output is the quickest to see.
    return is_mismatch(best_.kind) || best_.kind == Kind::hang || best_.kind == Kind::flood;
  }

  bool differs(const Case& candidate) {
    Finding trial = best_;
    trial.test_case = candidate;
    // A time-out is then either no use, or confirmed afterwards.
    const bool waits_briefly = is_mismatch(best_.kind) || best_.kind == Kind::hang;
    const Verdict verdict =
        retry(*judge_, trial, waits_briefly ? Patience::brief : Patience::usual, Route::quickest);
    const bool is_same = verdict == Verdict::differed && is_same_finding(trial) &&
                         !(is_known_ && is_known_({candidate, trial.actual}));
    if (trials_ != nullptr && (is_same || verdict == Verdict::agreed)) {
      trials_->push_back({candidate, is_same ? std::optional(trial.actual) : std::nullopt});
    }
    if (is_same && size_of(candidate) <= size_of(best_.test_case)) {
      best_ = std::move(trial);
      gaps_ = is_engine_ ? gaps_ : gaps_reached(candidate);
    }
    return is_same;
  }

  // The reference models the oracle, and is far quicker to ask.
  bool shrink_on_the_reference() {
    Case smallest = start_.test_case;
    const auto predicate = [&](const Case& candidate) {
      const bool holds = is_admissible(candidate);
      smallest = holds && size_of(candidate) < size_of(smallest) ? candidate : smallest;
      return holds;
    };
    until_out_of_time(Deadline::seconds_left() / 2,
                      [&] { smallest = reduce(start_.test_case, predicate, on_the_reference); });
    return differs(smallest);
  }

  Judge* judge_;
  IsKnown is_known_;
  const OracleSource* source_;
  std::vector<Trial>* trials_;
  Finding start_;
  Finding best_;
  Foreseer foreseer_;
  bool is_engine_;
  QuestionSet gaps_;  // That the best case reaches.
  std::optional<Explanation> explanation_;
};

}  // namespace

Finding shrink(Judge& judge, const OracleSource& source, Finding finding, double most_seconds,
               std::vector<Trial>* trials, const IsKnown& is_known) {
  return Shrinker(judge, source, std::move(finding), trials, is_known).run(most_seconds);
}

}  // namespace esodiff
