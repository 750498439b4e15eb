// Finds a silent lap that the machine will repeat for ever, by Brent's method: each state between
// leaps is compared with one mark, which moves up at doubling intervals.
//
// The accumulator need not repeat. If a lap keeps clear of zero and moves it further away by an
// even amount, every later lap takes the same turns and does the same.
#pragma once

#include "interpreters/clockwise/optimized/leap.hpp"

namespace esodiff::clockwise::optimized {

class CycleFinder {
 public:
  struct Moment {
    Place place;
    Unread unread;
    std::size_t cursor = 0;
    std::int64_t accumulator = 0;
    std::uint64_t steps = 0;
    std::uint64_t bytes_read = 0;
  };

  void restart(const Moment& now) {
    interval_ = 1;
    set_mark(now);
  }

  // Call it after every leap. True if the way from mark() to `now` is such a lap.
  [[nodiscard]] bool closes_lap(const Leap& leap, const Moment& now) {
    has_written_ |= leap.bit_count != 0;
    has_met_zero_ |= leap.meets_zero;
    if (!has_written_ && now.cursor == mark_.cursor && now.place == mark_.place &&
        now.unread == mark_.unread && repeats(now.accumulator - mark_.accumulator)) {
      return true;
    }
    if (--leaps_left_ == 0) {
      interval_ *= 2;
      set_mark(now);
    }
    return false;
  }

  [[nodiscard]] const Moment& mark() const { return mark_; }

 private:
  [[nodiscard]] bool repeats(std::int64_t drift) const {
    return drift == 0 ||
           (!has_met_zero_ && drift % 2 == 0 && (drift < 0) == (mark_.accumulator < 0));
  }

  void set_mark(const Moment& now) {
    mark_ = now;
    leaps_left_ = interval_;
    has_written_ = false;
    has_met_zero_ = false;
  }

  Moment mark_;
  std::uint64_t interval_ = 1;
  std::uint64_t leaps_left_ = 1;
  bool has_written_ = false;
  bool has_met_zero_ = false;
};

}  // namespace esodiff::clockwise::optimized
