// The settings of Streetcode's engines.
#pragma once

#include "interpreters/core/settings.hpp"

namespace esodiff::streetcode {

// Positions in Settings, in the order of the table.
namespace setting {
enum : std::size_t {
  skip_cycles,
  warm_up,
  cached_blocks,
  short_blocks,
  block_steps,
  lap_blocks,
  lap_patience
};
}  // namespace setting

inline std::vector<Setting> setting_table() {
  return {
      {"skip-cycles", 1, 1, {0}, "Detect a cycle of states, and jump to the end of the budget."},
      {"warm-up",
       128,
       1U << 30,
       {0, 1, 10},
       "How many steps are made before the first block is compiled."},
      {"cached-blocks",
       1U << 20,
       1U << 22,
       {0, 12, 60},
       "How many blocks and actions in them are kept before all are dropped."},
      {"short-blocks",
       1U << 12,
       1U << 22,
       {3, 20},
       "How many blocks are kept if they have under six steps on average."},
      {"block-steps", 1024, 1U << 16, {0, 3, 40}, "The most steps in a block; 0 is 1."},
      {"lap-blocks",
       16,
       64,
       {0, 1, 3},
       "The most blocks in a silent loop that is run in one go; 0 runs none so."},
      {"lap-patience",
       8,
       1U << 16,
       {0, 1, 3},
       "How often a block runs before a loop is sought from it, and how many laps make that worth "
       "doing again."},
  };
}

}  // namespace esodiff::streetcode
