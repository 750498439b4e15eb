// What the Relations of every language need to make a twin. A twin differs from its case, and has
// a budget in which it ends whenever the case ends within its own.
#pragma once

#include <optional>

#include "fuzz/canvas.hpp"
#include "interpreters/core/case.hpp"

namespace esodiff {

// Nothing for a program that editing would change (it is not UTF-8), or whose twin could pass the
// limits (it has more than 2,000 rows or columns).
[[nodiscard]] std::optional<Canvas> editable_canvas(const Case& test_case);

// How many steps a twin may need: `factor` for each step of the case, and `extra` more.
struct Slowdown {
  std::uint64_t factor = 1;
  std::uint64_t extra = 0;
};

// `test_case` with another program. Nothing when that is the same one, or no budget is large
// enough.
[[nodiscard]] std::optional<Case> twin_with(const Case& test_case, std::string program,
                                            Slowdown slowdown = {});

}  // namespace esodiff
