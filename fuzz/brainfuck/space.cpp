#include "fuzz/space.hpp"

namespace esodiff::brainfuck {

// Comments take no step, so they would add no execution. The budget lets `-[-]` end.
Space space(const Readings& /*readings*/) {
  return {.on_sight = "+-><.,",
          .at_load = "[]",
          .structural = "!#@",
          .frames =
              [](Extent extent) {
                return extent.height == 1 ? Space::rectangle(extent) : std::vector<std::string>();
              },
          .shape = "one row",
          .inputs = {"", "\x02"},
          .budget = 600};
}

}  // namespace esodiff::brainfuck
