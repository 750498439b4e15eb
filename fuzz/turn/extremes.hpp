// Whole programs for what a Walk seldom lays down: great sizes, chosen bytes, traps and crowds.
#pragma once

#include "fuzz/drafting.hpp"

namespace esodiff::turn {

// Printable, at a boundary, or anything.
void choose_telling_bytes(Random& random, std::string& bytes);

// Sets the program and the input. It halts after whole bytes, and reaches no gap.
Forecast build_extreme(Random& random, Case& test_case);

}  // namespace esodiff::turn
