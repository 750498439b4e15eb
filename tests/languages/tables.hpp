// What the tests of every language need to know of one. Each language defines `NAME_tables()` in
// tests/languages/NAME/tables.cpp.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "fuzz/space.hpp"

namespace esodiff::test {

struct Tables {
  struct Fault {
    std::string program;
    Status status;
    std::string_view message;
    std::string input;
    std::string_view reading;
  };
  // Small enough to enumerate plainly.
  struct SmallSpace {
    Extent size;
    int pairs;  // Worked out from the alphabet and the inputs.
    std::string_view reading;
  };
  struct Program {
    std::string text;
    std::string_view reading;
  };

  std::string_view alike_cells;  // Those that load() does not tell apart.
  std::vector<Fault> faults;
  SmallSpace small_space;
  Extent exhausted_size;  // Has over 1,000 executions, and takes a moment.
  bool pads_rows = false;
  std::vector<Program> runaway_pointers;  // Each uses ever more memory.
};

[[nodiscard]] Tables tables_of(const Language& language);

// The standard readings but for this "ID=VALUE", which may be empty.
[[nodiscard]] Readings readings_with(const Language& language, std::string_view reading);

#define ESODIFF_LANGUAGE(name) Tables name##_tables();
#include "interpreters/languages.def"
#undef ESODIFF_LANGUAGE

}  // namespace esodiff::test
