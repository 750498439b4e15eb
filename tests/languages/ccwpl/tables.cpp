#include "tests/languages/tables.hpp"

namespace esodiff::test {

Tables ccwpl_tables() {
  return {
      .alike_cells = "01",
      .faults =
          {
              {"01\n 1é0x", Status::invalid,
               "line 2, column 3: the character is not '0', '1' or white space"},
              {"00000\n 1", Status::error, "line 2, column 2: the input is not '0' or '1'", " 2"},
              {"00000 11", Status::error, "line 1, column 8: the input has ended", "1\n"},
              {"00\n\n1", Status::error,
               "line 3, column 1: the pointer moves below the first memory cell"},
              {"00000001", Status::error, "line 1, column 8: NOR has fewer than two cached values",
               "", "short-cache=error"},
          },
      .small_space = {{12, 1}, (1 << 12) * 3, "jump-unit=execute"},
      .exhausted_size = {16, 1},
      .runaway_pointers = {{"000" + std::string(1000, '1') + "0000000", "end-of-program=wrap"}},
  };
}

}  // namespace esodiff::test
