// The settings of Clockwise's engines.
#pragma once

#include "interpreters/core/settings.hpp"

namespace esodiff::clockwise {

// Positions in Settings, in the order of the table.
namespace setting {
enum : std::size_t {
  skip_cycles,
  cached_blocks,
  cached_leaps,
  leap_blocks,
  leap_bits,
  exact_range,
};
}  // namespace setting

inline std::vector<Setting> setting_table() {
  return {
      {"skip-cycles", 1, 1, {0}, "Detect a cycle of states, and jump to the end of the budget."},
      {"cached-blocks",
       1U << 19,
       1U << 22,
       {0, 3, 12},
       "How many blocks are kept before all are dropped."},
      {"cached-leaps",
       1U << 14,
       1U << 20,
       {0, 2, 64},
       "How many leaps (remembered runs of blocks) are kept."},
      {"leap-blocks", 64, 1U << 16, {0, 2, 5}, "The most blocks in a leap; 0 is 1."},
      {"leap-bits", 56, 56, {0, 3, 8}, "The most bits that a block or a leap writes; 0 is 1."},
      {"exact-range",
       8,
       1U << 30,
       {0, 1, 1000},
       "Up to what size of the accumulator a leap is kept for that one value."},
  };
}

}  // namespace esodiff::clockwise
