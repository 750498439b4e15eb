// The cells that the reference engine looks at, for passes that follow a program's path.
#pragma once

#include <vector>

#include "interpreters/core/case.hpp"

namespace esodiff {

// In order and with repeats, during at most `most_steps` steps of the case's budget.
[[nodiscard]] std::vector<Position> executed_cells(const Case& test_case, std::uint64_t most_steps);

}  // namespace esodiff
