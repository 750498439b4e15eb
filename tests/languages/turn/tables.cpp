#include "tests/languages/tables.hpp"

namespace esodiff::test {

Tables turn_tables() {
  return {
      .alike_cells = " #+O/NZ",
      .small_space = {{3, 1}, 14 * 14 * 14 * 3, "straight-at-wall=passes"},
      .exhausted_size = {2, 2},
      .pads_rows = true,
  };
}

}  // namespace esodiff::test
