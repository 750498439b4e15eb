#include "tests/languages/tables.hpp"

namespace esodiff::test {

Tables streetcode_tables() {
  return {
      .alike_cells = " ^O;U",
      .faults =
          {
              {"  \n  ", Status::invalid, "line 1, column 1: the program has no 'C'"},
              {" C\n😀 C", Status::invalid, "line 2, column 3: the program has a second 'C'"},
              {"--\n C", Status::invalid,
               "line 2, column 2: 'C' is not in the right-hand lane of a street"},
              {"-\n\n\nC   ", Status::invalid,
               "line 1, column 2: the street is wider than two cells"},
              {"\nCI", Status::error, "line 2, column 2: 'I' reads past the end of the input", "",
               "eof=error"},
              {"\nCII", Status::error, "line 2, column 3: 'I' reads malformed UTF-8", "é\xC3("},
              {" O\nC~", Status::error,
               "line 1, column 2: 'O' writes a value that is no character"},
              {"\nC=__", Status::error, "line 2, column 4: the pointer moves below cell 0"},
              {"\nC<x", Status::error, "line 2, column 3: the cell holds no command", "",
               "unknown-char=error"},
          },
      .small_space = {{2, 2}, 4 * 10 * 10 * 10 * 2, "unknown-char=error"},
      .exhausted_size = {2, 3},
      .pads_rows = true,
      .runaway_pointers = {{std::string(1000, '=') + "\nC" + std::string(999, '=')}},
  };
}

}  // namespace esodiff::test
