#include "harness/diagnosis/shrink.hpp"

#include <chrono>

#include "fuzz/reduce/reduce.hpp"
#include "oracles/explain.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {
namespace {

struct OutOfTime {};

class Shrinker {
 public:
  Shrinker(Judge& judge, const OracleSource& source, Finding start, double most_seconds)
      : judge_(&judge),
        source_(&source),
        start_(std::move(start)),
        best_(start_),
        reference_(source.language->make_reference),
        deadline_(std::chrono::steady_clock::now() + std::chrono::duration<double>(most_seconds)) {
    if (!start_.explained_by.empty()) {
      explanation_ = explanation_of(start_.test_case);
    }
  }

  Finding run() {
    try {
      if (!explanation_ || !shrink_on_the_reference()) {
        shrink_on_the_oracle();
      }
      // A hang that was only waited for briefly must stand the full wait.
      if (best_.kind == Kind::hang && !source_->takes_readings &&
          best_.test_case != start_.test_case &&
          (retry(*judge_, best_) != Verdict::differed || best_.kind != Kind::hang)) {
        return start_;
      }
    } catch (const Interrupted&) {
      return start_.kind == Kind::hang ? start_ : best_;
    }
    return best_;
  }

 private:
  std::optional<Explanation> explanation_of(const Case& test_case) try {
    return explain(reference_, test_case, start_.explaining_readings(), start_.sight);
  } catch (const LimitExceeded&) {
    return std::nullopt;
  }

  // What can be told without asking the oracle.
  bool is_admissible(const Case& candidate) {
    throw_if_interrupted();
    if (!keeps_its_drawing(candidate)) {
      return false;
    }
    if (explanation_) {
      const std::optional<Explanation> now = explanation_of(candidate);
      return now && now->needed == explanation_->needed && now->trigger == explanation_->trigger &&
             now->both_end >= explanation_->both_end;
    }
    // This spares an external oracle the wait for a program that has become endless.
    return source_->takes_readings || start_.expected.status == Status::limit || ends(candidate);
  }

  // Odd drawings have differences of their own, into which any other could slip.
  bool keeps_its_drawing(const Case& candidate) const try {
    const Toolkit& toolkit = toolkit_of(*source_->language);
    if (source_->takes_readings || toolkit.is_well_drawn == nullptr ||
        toolkit.is_well_drawn(candidate)) {
      return true;
    }
    return !toolkit.is_well_drawn(best_.test_case) &&
           (toolkit.features == nullptr ||
            toolkit.features(candidate) == toolkit.features(start_.test_case));
  } catch (const LimitExceeded&) {
    return false;
  }

  bool ends(const Case& candidate) try {
    return reference_.run(candidate).status != Status::limit;
  } catch (const LimitExceeded&) {
    return false;
  }

  bool is_confirmed(const Case& candidate) {
    Finding trial = start_;
    trial.test_case = candidate;
    if (retry(*judge_, trial, start_.kind == Kind::hang ? Patience::brief : Patience::usual) !=
        Verdict::differed) {
      return false;
    }
    const bool same_statuses = trial.expected.status == start_.expected.status &&
                               trial.actual.status == start_.actual.status;
    const bool is_same =
        start_.explained_by.empty()
            ? trial.kind == start_.kind && (same_statuses || !is_mismatch(trial.kind))
            : trial.explained_by == start_.explained_by;
    if (is_same && size_of(candidate) <= size_of(best_.test_case)) {
      best_ = std::move(trial);
    }
    return is_same;
  }

  // The reference models the oracle, and is far quicker to ask.
  bool shrink_on_the_reference() {
    const auto predicate = [&](const Case& candidate) { return is_admissible(candidate); };
    return is_confirmed(reduce(start_.test_case, predicate, {.shakes = 60'000}));
  }

  void shrink_on_the_oracle() try {
    const Effort in_process{.shakes = 3000, .whole_case = true};
    const Effort external{.attempts = 6000, .shakes = 1000};
    const auto predicate = [&](const Case& candidate) {
      if (std::chrono::steady_clock::now() > deadline_) {
        throw OutOfTime();
      }
      return is_admissible(candidate) && is_confirmed(candidate);
    };
    Effort effort = source_->takes_readings ? in_process : external;
    effort.shakes = source_->is_slow ? 0 : effort.shakes;
    static_cast<void>(reduce(start_.test_case, predicate, effort));
  } catch (const OutOfTime&) {
    return;
  }

  Judge* judge_;
  const OracleSource* source_;
  Finding start_;
  Finding best_;
  Runner reference_;
  std::chrono::time_point<std::chrono::steady_clock, std::chrono::duration<double>> deadline_;
  std::optional<Explanation> explanation_;
};

}  // namespace

Finding shrink(Judge& judge, const OracleSource& source, Finding finding, double most_seconds) {
  return Shrinker(judge, source, std::move(finding), most_seconds).run();
}

}  // namespace esodiff
