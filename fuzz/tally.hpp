// How many cases came to what.
#pragma once

#include <array>
#include <utility>

#include "interpreters/core/outcome.hpp"

namespace esodiff {

struct Tally {
  std::uint64_t compared = 0;
  std::uint64_t skipped = 0;       // The oracle cannot take them, or they are past a limit.
  std::uint64_t inconclusive = 0;  // Endless, and without output to compare.
  // Of those compared:
  std::uint64_t differed = 0;
  std::uint64_t halted = 0;
  std::uint64_t printed = 0;
  std::uint64_t at_limit = 0;
  std::uint64_t related = 0;  // Also held to a relation.
  double seconds = 0;         // Summed over the jobs.

  void count_compared(const Outcome& expected);
  Tally& operator+=(const Tally& other);
  Tally& operator-=(const Tally& other);
};

// With the names that they have in JSON.
inline constexpr auto tally_counts = std::to_array<std::pair<const char*, std::uint64_t Tally::*>>({
    {"compared", &Tally::compared},
    {"skipped", &Tally::skipped},
    {"inconclusive", &Tally::inconclusive},
    {"differed", &Tally::differed},
    {"halted", &Tally::halted},
    {"printed", &Tally::printed},
    {"limit", &Tally::at_limit},
    {"related", &Tally::related},
});

}  // namespace esodiff
