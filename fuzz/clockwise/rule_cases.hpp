// Cases for Audience::rules that a Walk does not give, and what keeps a case out of the gaps.
#pragma once

#include "fuzz/drafting.hpp"

namespace esodiff::clockwise {

// ASCII, and never empty.
[[nodiscard]] std::string plain_input(Random& random, const Readings& readings);

// Both set the program and the input.
// A straight list of commands that writes text, echoes, and works at the bounds of narrow numbers.
Forecast draft_drill(Random& random, Case& test_case);
// A small loop that copies a long input.
Forecast draft_long_copy(Random& random, Case& test_case);

// Keeps the path, and makes the program write whole characters and end no row in a space.
void close_gaps(Runner& reference, Case& test_case);

}  // namespace esodiff::clockwise
