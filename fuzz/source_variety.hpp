// Cases that raise the questions of grid_questions.def, for any language that includes them.
#pragma once

#include "fuzz/toolkit.hpp"

namespace esodiff {

// The cases of `plain`, but now and then one for Audience::external has odd line endings, cells or
// rows. Such a case ends, and mostly shows the answer to one of those questions.
[[nodiscard]] std::unique_ptr<Generator> vary_source_text(const Language& language,
                                                          std::unique_ptr<Generator> plain);

// Whether its other values make the reference read another grid from the same text.
[[nodiscard]] bool is_about_source_text(const Question& question);

// Whether the case's readings make the same grid of its text as the standard ones.
[[nodiscard]] bool has_standard_grid(const Case& test_case);

}  // namespace esodiff
