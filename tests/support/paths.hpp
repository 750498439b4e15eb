// Where tests find the checkout, the program, and material that the project does not contain.
#pragma once

#include <optional>

#include "oracles/files.hpp"

namespace esodiff::test {

[[nodiscard]] fs::path source_folder();
[[nodiscard]] fs::path build_folder();

// $ESODIFF_EXAMPLES: the published example programs, with their expected.jsonl.
[[nodiscard]] std::optional<fs::path> examples_folder();

inline constexpr const char* no_examples = "ESODIFF_EXAMPLES does not name the published examples";

}  // namespace esodiff::test
