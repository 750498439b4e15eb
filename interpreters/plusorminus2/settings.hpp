// The settings of PlusOrMinus 2's engines.
#pragma once

#include "interpreters/core/settings.hpp"

namespace esodiff::plusorminus2 {

// Positions in Settings, in the order of the table.
namespace setting {
enum : std::size_t { skip_cycles, closed_loops, block_steps, code_bytes, print_batch };
}  // namespace setting

inline std::vector<Setting> setting_table() {
  return {
      {"skip-cycles", 1, 1, {0}, "Detect a cycle of states, and jump to the end of the budget."},
      {"closed-loops", 1, 1, {0}, "Run a loop of one block in one go, up to 256 laps at a time."},
      {"block-steps",
       128,
       1U << 16,
       {0, 3, 10},
       "After how many steps a block ends at the next arrow."},
      {"code-bytes",
       32U << 20,
       256U << 20,
       {0, 200, 600},
       "How much compiled code is kept before all is dropped."},
      {"print-batch", 2048, 2048, {0, 3, 16}, "How many characters are encoded at a time; 0 is 1."},
  };
}

}  // namespace esodiff::plusorminus2
