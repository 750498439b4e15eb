// The values that example programs rule out, whatever the other readings are.
#pragma once

#include <map>

#include "harness/catalogue/examples.hpp"

namespace esodiff {

using RuledOut = std::map<Choice, std::vector<std::string>>;  // With the examples' names.

// By the examples in a folder with an expected.jsonl.
[[nodiscard]] RuledOut ruled_out_by(const Language& language, const fs::path& examples);

// By the published examples, as docs/published-examples.md recorded it when esodiff was built.
[[nodiscard]] RuledOut ruled_out_on_record(const Language& language);

}  // namespace esodiff
