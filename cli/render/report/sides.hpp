// Which engines to trace in order to show a finding or a witness.
#pragma once

#include "harness/store/finding.hpp"
#include "oracles/trace.hpp"

namespace esodiff::cli::report {

struct Lineup {
  std::vector<Side> sides;  // One or two.
  std::string note;         // What the reader must know of them; may be empty.
  std::optional<Departure> departure;
};

// `engine` is "reference" or "optimized".
[[nodiscard]] Side engine_side(std::string_view engine, Case test_case);

// Where the readings of the two differ, each name gets its own: "reference, edge=wrap".
[[nodiscard]] Lineup pair_up(Side left, Side right);

// An oracle in another process cannot be traced: the reference stands in for it where readings
// explain the finding, and otherwise runs alone.
[[nodiscard]] Lineup lineup_of(const Finding& finding);

// An oracle's name in a sentence.
[[nodiscard]] std::string oracle_title(std::string_view name);

}  // namespace esodiff::cli::report
