#include "fuzz/space.hpp"

namespace esodiff::turn {

// The first bit is the end of the input, 0 and 1 in turn.
Space space(const Readings& /*readings*/) {
  return {
      .on_sight = ".#/\\|-NZ+O", .at_load = ">v<^", .inputs = {"", "\x35", "\xCA"}, .budget = 100};
}

}  // namespace esodiff::turn
