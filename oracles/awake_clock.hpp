// A steady clock that stands still while this process does: after Ctrl-Z, in a sleeping laptop, in
// a paused container. Every time limit on an engine or a subject is read from it.
#pragma once

#include <chrono>

namespace esodiff {

struct AwakeClock {
  using duration = std::chrono::nanoseconds;
  using rep = duration::rep;
  using period = duration::period;
  using time_point = std::chrono::time_point<AwakeClock>;
  static constexpr bool is_steady = true;

  // A suspension of any length counts as this much at most.
  static constexpr std::chrono::milliseconds longest_gap{100};

  // The first call in a process starts a thread that keeps watch. Safe on any thread.
  [[nodiscard]] static time_point now();
};

}  // namespace esodiff
