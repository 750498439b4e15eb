// The reducer: runs the passes until none helps. The result depends only on the arguments.
#pragma once

#include "fuzz/reduce/reduction.hpp"

namespace esodiff {

struct Effort {
  // Bounds the calls of the predicate in one round of passes.
  std::uint64_t attempts = 20'000;
  // Random edits that keep the size, to leave a local minimum. For cheap predicates: 20,000 is
  // good.
  std::uint64_t shakes = 0;
  // Whether the budget, the readings and the settings may change too.
  bool whole_case = false;
};

// `predicate` must hold for `start`, and holds for the result.
[[nodiscard]] Case reduce(Case start, const Predicate& predicate, const Effort& effort = {});

}  // namespace esodiff
