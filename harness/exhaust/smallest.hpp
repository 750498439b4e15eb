// Seeks a smaller witness than the catalogue's, through programs of ever more cells (padded area).
// It goes beyond the language's Space: rows may be of any lengths, with or without a final line
// ending, and the witness's own characters and input join in. Only the reference runs, under each
// value of the question in turn, so a class stands for all its pairs and what is not found is
// proved absent.
#pragma once

#include <optional>
#include <string>

#include "interpreters/core/case.hpp"

namespace esodiff {

struct WitnessSearch {
  std::uint64_t cells = 0;  // Within the scope, no witness has fewer.
  std::string scope;
  std::uint64_t cases = 0;
  std::optional<Case> smaller;  // Of that many cells.
};

// Gives up after `most_cases`. Nothing for a witness that is not ASCII or is about source text, and
// so lies outside every scope. Throws Interrupted.
[[nodiscard]] std::optional<WitnessSearch> seek_smaller_witness(const Case& witness, Choice choice,
                                                                std::uint64_t most_cases);

}  // namespace esodiff
