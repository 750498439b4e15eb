// Tells a program that will never end from one that has only spent its budget.
#pragma once

#include "interpreters/core/runner.hpp"

namespace esodiff {

// Whether the machine soon comes back to the very state that it is in. It steps `reference` on.
[[nodiscard]] bool is_in_cycle(Runner& reference);

// The same, for a cycle that writes nothing.
[[nodiscard]] bool is_in_silent_cycle(Runner& reference);

}  // namespace esodiff
