// Finds witnesses: generates cases until one value of a question stands out from the others, and
// reduces the most useful of them. The result depends only on the arguments.
#pragma once

#include <optional>

#include "harness/catalogue/catalogue.hpp"
#include "interpreters/core/case.hpp"

namespace esodiff {

struct SearchEffort {
  std::uint64_t seed = 1;
  std::uint64_t cases = 5000;
  std::size_t reductions = 2;
  std::uint64_t shakes = 5000;  // Of each reduction; see Effort.
};

// A case whose readings are `base` with `choice`, and others only where no witness that ends was
// found without them. Nothing when the search finds none.
[[nodiscard]] std::optional<Case> search_witness(const Language& language, const Readings& base,
                                                 Choice choice, const SearchEffort& effort = {});

// Compares two witnesses of `choice`, size apart. In order, a witness should end under every value,
// need no other reading, have a line of text as input, seldom fail, and survive a change of any
// other reading.
[[nodiscard]] bool is_better_witness(const Case& one, const Case& other, Choice choice);

enum class Refresh : std::uint8_t { written, kept, none_found };

// Searches, and leaves the better of the stored witness and the one found in the corpus.
[[nodiscard]] Refresh refresh_witness(const fs::path& corpus, const Language& language,
                                      Choice choice, const SearchEffort& effort);

}  // namespace esodiff
