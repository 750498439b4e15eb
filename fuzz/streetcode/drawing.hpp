// Streets as a person draws them: two cells wide throughout and walled all round, with `-` and `|`
// along them and `+` at corners and ends. The standard needs none of that, but other interpreters
// may, and a reader does.
#pragma once

#include "fuzz/canvas.hpp"
#include "interpreters/core/case.hpp"

namespace esodiff::streetcode {

// The character for a cell that is no street, by where its neighbouring streets are.
[[nodiscard]] constexpr char wall_between(bool above_or_below, bool beside, bool at_corner) {
  constexpr std::string_view walls = " -|++-|+";
  return walls[(above_or_below ? 1 : 0) + (beside ? 2 : 0) + (at_corner ? 4 : 0)];
}

// Only the 2x2 blocks that lead on from the first car's, with their commands, in fresh walls.
[[nodiscard]] Canvas redrawn(const Canvas& program);

[[nodiscard]] bool is_well_drawn(const Case& test_case);

}  // namespace esodiff::streetcode
