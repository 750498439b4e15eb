// The settings of turn's engines.
#pragma once

#include "interpreters/core/settings.hpp"

namespace esodiff::turn {

// Positions in Settings, in the order of the table.
namespace setting {
enum : std::size_t {
  bit_output,
  skip_cycles,
  output_buffer,
  cycle_after,
  dense_from,
  dense_steps,
  cache_after,
  cache_bytes,
  cache_gain,
  edge_bits,
  byte_tables,
  table_after,
};
}  // namespace setting

inline constexpr std::uint32_t most_output_buffer = 4096;
inline constexpr std::uint32_t most_edge_bits = 56;

inline std::vector<Setting> setting_table() {
  return {
      {"bit-output", 0, 1, {1}, "Write each bit at once as the character 0 or 1, in both engines."},
      {"skip-cycles", 1, 1, {0}, "Detect a cycle of states, and jump to the end of the budget."},
      {"output-buffer",
       most_output_buffer,
       most_output_buffer,
       {0, 1, 9},
       "Bytes of output gathered before they are handed over."},
      {"cycle-after",
       24,
       1U << 30,
       {0, 3},
       "Steps without input or output before the search for a cycle starts."},
      {"dense-from",
       12,
       1024,
       {0, 1, 2},
       "PCs for each 64 cells above which they are kept as bit planes."},
      {"dense-steps",
       32,
       1U << 30,
       {0, 3},
       "Steps on bit planes between two counts of the PCs; 0 is 1."},
      {"cache-after",
       256,
       1U << 30,
       {0, 1, 6},
       "Steps before transitions are cached, and as many more for each 64 PCs."},
      {"cache-bytes",
       8U << 20,
       1U << 30,
       {0, 400, 1500},
       "Bytes of cached states at which the cache is emptied."},
      {"cache-gain",
       3,
       1000,
       {0},
       "A full cache is paused unless it saved more than this many steps for each that it stored."},
      {"edge-bits",
       most_edge_bits,
       most_edge_bits,
       {0, 3, 16},
       "The most bits that a cached transition writes; 0 is 1."},
      {"byte-tables",
       512,
       1U << 16,
       {0, 1, 2},
       "The most states that get a table of transitions for whole input bytes."},
      {"table-after",
       2,
       1U << 30,
       {0, 1},
       "Input bytes that start in a state before it gets such a table."},
  };
}

}  // namespace esodiff::turn
