// A Frame and its grid as a person reads them, the same in a terminal and on the page. All text
// that comes from here is valid UTF-8 without control characters.
#pragma once

#include <string>
#include <vector>

#include "oracles/trace.hpp"

namespace esodiff::cli::report {

struct Fact {
  std::string label;
  std::string value;  // Empty when there is nothing to tell.
};

[[nodiscard]] std::string mode_name(const Language& language, const Pc& pc);

// Every Frame of a language gives the same labels in the same order.
[[nodiscard]] std::vector<Fact> facts_of(const Language& language, const Frame& frame);

// A rectangle of a grid, one code point a cell.
struct Excerpt {
  Position origin;
  int width = 0;
  std::vector<std::u32string> rows;  // Not padded.
  std::string caption;               // Says which part this is; empty for the whole grid.
};

// The part of the program around `cell`, or else around what the Trace is about.
[[nodiscard]] Excerpt excerpt_of(std::string_view program, const Trace& trace, int most_columns,
                                 int most_rows, std::optional<Position> cell = {});

// "after step 7", and what the reader must know of the Gait.
[[nodiscard]] std::string when(const Parting& parting);

}  // namespace esodiff::cli::report
