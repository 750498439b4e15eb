// Tells a program that will never end from one that has only spent its budget.
#pragma once

#include <optional>

#include "interpreters/core/runner.hpp"

namespace esodiff {

// After so many steps the machine is in the same state again, and has written so many bytes.
struct Cycle {
  std::uint64_t steps = 0;  // Need not be the fewest.
  std::uint64_t written = 0;
};

// In steps of one PC. Enough for a cycle of a million.
inline constexpr std::uint64_t usual_cycle_effort = 1'500'000;

// The cycle that the machine is in, or runs into. It steps `reference` on: a few times round the
// cycle, or for `effort` when it finds none.
[[nodiscard]] std::optional<Cycle> find_cycle(Runner& reference,
                                              std::uint64_t effort = usual_cycle_effort);
[[nodiscard]] bool is_in_cycle(Runner& reference);

// The same, for a program that writes nothing more.
[[nodiscard]] bool is_in_silent_cycle(Runner& reference);

// Throws LimitExceeded at once for a cycle that would write more within the budget than is kept.
void refuse_if_it_will_flood(const Case& test_case);

}  // namespace esodiff
