// CCWPL's fast path: drives a Machine by leaps, and traces those that it lacks. When the cache is
// as large as it may be and still misses more than it hits, the Machine runs alone for a while.
#pragma once

#include "interpreters/ccwpl/optimized/leap_cache.hpp"
#include "interpreters/ccwpl/settings.hpp"

namespace esodiff::ccwpl::optimized {

class Leaper {
 public:
  void load(const Job& /*job*/) { has_cache_ = false; }

  // A stride is one leap.
  void run(Machine& machine, std::uint64_t budget, std::uint64_t strides);

 private:
  // Since the cache was last judged.
  struct Tally {
    std::uint64_t hits = 0;
    std::uint64_t traced = 0;
    std::uint64_t traced_steps = 0;
  };

  // Takes up to `strides` cached leaps, and returns how many. Leaves the View in `last`.
  std::uint64_t replay(Machine& machine, std::uint64_t budget, std::uint64_t strides, View& last);
  void learn(Machine& machine, std::uint64_t budget, View start);

  LeapCache cache_;
  bool has_cache_ = false;
  Tally tally_;
  // Output on its way, within replay().
  std::array<char, most_held_output + sizeof(Leap::text)> text_{};
};

}  // namespace esodiff::ccwpl::optimized
