// The settings of PlusOrMinus 2's engines.
#pragma once

#include "interpreters/core/settings.hpp"

namespace esodiff::plusorminus2 {

// Positions in Settings, in the order of the table.
namespace setting {
enum : std::size_t { skip_cycles };
}  // namespace setting

inline std::vector<Setting> setting_table() {
  return {

      {"skip-cycles", 1, 1, {0}, "Detect a cycle of states, and jump to the end of the budget."},
  };
}

}  // namespace esodiff::plusorminus2
