// The settings of turn's engines.
#pragma once

#include "interpreters/core/settings.hpp"

namespace esodiff::turn {

// Positions in Settings, in the order of the table.
namespace setting {
enum : std::size_t { bit_output, skip_cycles };
}  // namespace setting

inline std::vector<Setting> setting_table() {
  return {
      {"bit-output", 0, 1, {1}, "Write each bit at once as the character 0 or 1, in both engines."},
      {"skip-cycles", 1, 1, {0}, "Detect a cycle of states, and jump to the end of the budget."},
  };
}

}  // namespace esodiff::turn
