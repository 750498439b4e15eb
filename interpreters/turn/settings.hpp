// The settings of turn's engines.
#pragma once

#include "interpreters/core/settings.hpp"

namespace esodiff::turn {

// Positions in Settings, in the order of the table.
namespace setting {
enum : std::size_t { bit_output, skip_cycles, output_buffer };
}  // namespace setting

inline constexpr std::uint32_t most_output_buffer = 4096;

inline std::vector<Setting> setting_table() {
  return {
      {"bit-output", 0, 1, {1}, "Write each bit at once as the character 0 or 1, in both engines."},
      {"skip-cycles", 1, 1, {0}, "Detect a cycle of states, and jump to the end of the budget."},
      {"output-buffer",
       most_output_buffer,
       most_output_buffer,
       {0, 1, 9},
       "Bytes of output gathered before they are handed over."},
  };
}

}  // namespace esodiff::turn
