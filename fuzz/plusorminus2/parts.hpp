// The parts of this language's Toolkit.
#pragma once

#include "fuzz/toolkit.hpp"

namespace esodiff::plusorminus2 {

[[nodiscard]] std::unique_ptr<Generator> make_generator();
[[nodiscard]] std::vector<Pass> passes();

}  // namespace esodiff::plusorminus2
