#include "harness/diagnosis/mistake.hpp"

#include "harness/diagnosis/suspects.hpp"

namespace esodiff {

Impostor::Impostor(const Language& language)
    : reference_(language.make_reference),
      slips_(reference_.engine().slips()),
      gaps_(gaps_of(language)) {}

const Outcome* Impostor::run(const Case& test_case, std::uint64_t steps,
                             const Mistake& mistake) try {
  // A mistake can make the way longer, and PCs multiply; past this it is taken for endless.
  constexpr std::uint64_t spare_steps = 200;
  constexpr std::uint64_t applications_a_step = 24;
  const std::uint64_t budget = 2 * steps + spare_steps;
  work_.most = applications_a_step * budget + test_case.program.size();
  applied_ = uses_ = 0;
  mistake_ = &mistake;
  outcome_ = nullptr;
  written_before_gap_.reset();
  is_slip_due_ = false;
  reference_.load(test_case, this);
  Status status = Status::limit;
  for (std::uint64_t step = 0; step < budget && status == Status::limit; ++step) {
    status = reference_.engine().run(step);
    const bool can_slip = status == Status::limit || (status == Status::halted && step > 0);
    if (std::exchange(is_slip_due_, false) && mistake.slip && can_slip) {
      mistake_ = nullptr;
      slips_[*mistake.slip].commit();
      mistake_ = &mistake;
    }
  }
  return outcome_ = &reference_.run_to(budget);
} catch (const LimitExceeded&) {
  return nullptr;
}

Fit Impostor::fit_to(const Outcome& actual) const {
  if (outcome_ == nullptr) {
    return Fit::possible;
  }
  if (mimics(outcome_, actual)) {
    return Fit::exact;
  }
  const std::string_view sure =
      std::string_view(outcome_->output).substr(0, written_before_gap_.value_or(std::string::npos));
  const bool starts_alike = actual.output.starts_with(sure) ||
                            (actual.status != Status::halted && sure.starts_with(actual.output));
  return starts_alike && (has_reached_gap() || outcome_->status == Status::limit) ? Fit::possible
                                                                                  : Fit::none;
}

bool Impostor::on_rule(std::size_t rule, Position cell, const Situation& situation, bool holds) {
  work_.check(++applied_);
  if (mistake_ == nullptr || rule != mistake_->circumstance.rule) {
    return holds;
  }
  const std::uint64_t step = reference_.engine().steps();
  if (!mistake_->circumstance.admits({rule, cell, step, situation, holds}) ||
      uses_++ < mistake_->sound_uses || mistake_->only_step.value_or(step) != step) {
    return holds;
  }
  if (mistake_->slip && slips_[*mistake_->slip].is_steering) {
    slips_[*mistake_->slip].commit();
  } else {
    is_slip_due_ = true;
  }
  return holds != mistake_->is_inverted;
}

void Impostor::on_reading(std::size_t question, Position /*cell*/) {
  if (gaps_[question] && !written_before_gap_) {
    written_before_gap_ = reference_.written();
  }
}

}  // namespace esodiff
