#include "tests/languages/tables.hpp"

namespace esodiff::test {

Tables plusorminus2_tables() {
  return {
      .alike_cells = "+-^V<>",
      .faults =
          {
              {"+V\r+v", Status::error, "line 2, column 2: the cell holds no command"},
          },
      .small_space = {{2, 2}, 8 * 8 * 8 * 8, "output=utf8"},
      .exhausted_size = {3, 3},
  };
}

}  // namespace esodiff::test
