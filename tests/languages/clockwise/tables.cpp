#include "tests/languages/tables.hpp"

namespace esodiff::test {

Tables clockwise_tables() {
  return {
      .alike_cells = " R+;?",
      .faults =
          {
              {"\n", Status::invalid, "line 1, column 1: the program has no cell to start on"},
              {"é R\r\n\r\n  +", Status::error, "line 3, column 3: the PC leaves the grid"},
              {" R\n .", Status::error, "line 2, column 2: '.' reads from an empty input queue"},
              {"+x", Status::error, "line 1, column 2: the cell holds no command", "",
               "unknown-char=error"},
          },
      .small_space = {{2, 2}, 9 * 9 * 9 * 9 * 3, "edge=wrap"},
      .exhausted_size = {3, 2},
      .pads_rows = true,
  };
}

}  // namespace esodiff::test
