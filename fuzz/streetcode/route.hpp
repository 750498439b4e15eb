// What the reference engine says of a program: whether it is valid, and where its car goes.
#pragma once

#include <vector>

#include "fuzz/canvas.hpp"
#include "fuzz/streetcode/driving.hpp"

namespace esodiff::streetcode {

[[nodiscard]] bool is_drivable(const Canvas& program);

// The car before each step, during at most `most_steps` steps of the case's budget.
[[nodiscard]] std::vector<Driver> route_of(const Case& test_case, std::uint64_t most_steps);

}  // namespace esodiff::streetcode
