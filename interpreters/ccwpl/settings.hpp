// The settings of CCWPL's engines.
#pragma once

#include "interpreters/core/settings.hpp"

namespace esodiff::ccwpl {

// Positions in Settings, in the order of the table.
namespace setting {
enum : std::size_t {
  skip_cycles,
  warm_up,
  cached_leaps,
  leap_commands,
  leap_bits,
  leap_reach,
  lookahead,
  held_output,
};
}  // namespace setting

inline constexpr std::uint32_t most_held_output = 1024;

inline std::vector<Setting> setting_table() {
  return {
      {"skip-cycles", 1, 1, {0}, "Detect a cycle of states, and jump to the end of the budget."},
      {"warm-up",
       2048,
       1U << 30,
       {0, 1, 30},
       "How many steps are made before the first leap (a remembered run of commands)."},
      {"cached-leaps",
       1U << 16,
       1U << 20,
       {0, 8, 256},
       "The most leaps that are kept; at least 2 are."},
      {"leap-commands", 128, 1U << 16, {0, 3, 12}, "The most commands in a leap; 0 is 1."},
      {"leap-bits",
       8,
       8,
       {0, 2, 5},
       "The most memory cells and input digits that a leap depends on; 0 is 1."},
      {"leap-reach", 8, 8, {0, 1, 3}, "How far a leap's pointer may move before the leap ends."},
      {"lookahead",
       56,
       56,
       {1, 3, 9},
       "How many digits of the input are decoded ahead of the leaps."},
      {"held-output",
       most_held_output,
       most_held_output,
       {0, 3},
       "How many bytes that leaps wrote are held before they are handed over."},
  };
}

}  // namespace esodiff::ccwpl
