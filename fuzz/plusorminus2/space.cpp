#include "fuzz/space.hpp"

namespace esodiff::plusorminus2 {

// `.` stands for every character that is no command. There is no white space, so formatting keeps
// the whole rectangle. The budget lets a loop of four cells take the accumulator all the way round.
Space space(const Readings& /*readings*/) {
  return {.on_sight = ">+-V<^|.", .structural = " ", .budget = 1100};
}

}  // namespace esodiff::plusorminus2
