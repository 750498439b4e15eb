// The candidates that RapidCheck tries in place of a Trial that fails.
#pragma once

#include "properties/property.hpp"

namespace esodiff::properties {

// Each is one edit away and strictly simpler; the boldest edits come first.
[[nodiscard]] std::vector<Trial> smaller_trials(const Trial& trial);

}  // namespace esodiff::properties
