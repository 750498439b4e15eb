#include "harness/campaign/libfuzzer_schedule.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace esodiff {
namespace {

// libFuzzer only tests our own engines, so it stands back when there is another oracle.
double libfuzzer_share(const Plan& plan) {
  const bool has_external = std::ranges::any_of(
      plan.pairings, [](const Pairing& pairing) { return pairing.is_black_box(); });
  if (!plan.uses_generator) {
    return 1;
  }
  return has_external ? 0.125 : 0.5;
}

}  // namespace

LibFuzzerSchedule::LibFuzzerSchedule(const Plan& plan, std::vector<const Language*> languages)
    : plan_(&plan), languages_(std::move(languages)), share_(libfuzzer_share(plan)) {
  constexpr double shortest = 0.5;
  constexpr double longest = 60;
  // Whole rounds of the languages fit the time.
  const double each = plan.seconds.value_or(0) * share_ * plan.jobs /
                      std::max<double>(static_cast<double>(languages_.size()), 1);
  seconds_a_shift_ = std::max(shortest, each / std::max(std::ceil(each / longest), 1.0));
}

std::optional<LibFuzzerSchedule::Shift> LibFuzzerSchedule::next() {
  const std::scoped_lock lock(mutex_);
  const std::size_t count = languages_.size();
  if (dead_.size() == count) {
    return std::nullopt;
  }
  if (plan_->cases) {
    if (shifts_begun_ == count) {
      return std::nullopt;
    }
    const std::uint64_t number = shifts_begun_++;
    const std::uint64_t cases = (*plan_->cases / plan_->shard.count + count - 1 - number) / count;
    return Shift{languages_[number], number, std::numeric_limits<double>::infinity(), cases};
  }
  // Half a shift of grace, so that start-up delays do not push the last language past the end.
  const double handed_out = (static_cast<double>(shifts_begun_) - 0.5) * seconds_a_shift_;
  const double due = stopwatch_.seconds() * share_ * plan_->jobs;
  if (share_ < 1 && (running_ >= std::ceil(share_ * plan_->jobs) || handed_out > due)) {
    return std::nullopt;
  }
  while (std::ranges::count(dead_, languages_[shifts_begun_ % count]) != 0) {
    ++shifts_begun_;
  }
  ++running_;
  const std::uint64_t number = shifts_begun_++;
  return Shift{languages_[number % count], number, seconds_a_shift_};
}

void LibFuzzerSchedule::finish(const Shift& shift, bool has_died) {
  const std::scoped_lock lock(mutex_);
  running_ -= shift.cases ? 0 : 1;
  if (has_died && std::ranges::count(dead_, shift.language) == 0) {
    dead_.push_back(shift.language);
  }
}

}  // namespace esodiff
