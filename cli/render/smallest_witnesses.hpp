// esodiff exhaust --witnesses.
#pragma once

#include "interpreters/core/language.hpp"

namespace esodiff::cli {

// Prints the lines of the catalogue's smallest.txt, or JSON, and returns the exit status.
[[nodiscard]] int show_smallest_witnesses(const Language& language, std::uint64_t most_cases,
                                          bool as_json);

}  // namespace esodiff::cli
