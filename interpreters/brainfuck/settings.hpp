// The settings of Brainfuck's engines.
#pragma once

#include "interpreters/core/settings.hpp"

namespace esodiff::brainfuck {

// Positions in Settings, in the order of the table.
namespace setting {
enum : std::size_t { skip_cycles, warm_up, closed_loops, most_ops };
}  // namespace setting

inline std::vector<Setting> setting_table() {
  return {
      {"skip-cycles", 1, 1, {0}, "Detect a cycle of states, and jump to the end of the budget."},
      {"warm-up", 256, 1U << 20, {0, 1, 7}, "How many steps are taken before any is compiled."},
      {"closed-loops", 1, 1, {0}, "Run a clear, move or multiply loop, or a scan, in one go."},
      {"most-ops",
       1U << 20,
       1U << 22,
       {0, 3, 12},
       "How many operations are compiled. The rest of the program goes step by step."},
  };
}

}  // namespace esodiff::brainfuck
