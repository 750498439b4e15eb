#include "tests/languages/tables.hpp"

namespace esodiff::test {

Tables brainfuck_tables() {
  return {
      .alike_cells = "+-><.,",
      .faults = {{"[]\n é]]", Status::invalid, "line 2, column 3: ']' has no '['"},
                 {"+\r\n[[[]", Status::invalid, "line 2, column 1: '[' has no ']'"},
                 {"][", Status::invalid, "line 1, column 1: ']' has no '['"},
                 {">+\n[<<>>-]", Status::error,
                  "line 2, column 3: the pointer moves left of cell 0"}},
      .small_space = {{4, 1}, 8 * 8 * 8 * 8 * 2, "left-edge=clamp"},
      .exhausted_size = {5, 1},
      .runaway_pointers = {{"+[" + std::string(1000, '>') + "+]"}},
  };
}

}  // namespace esodiff::test
