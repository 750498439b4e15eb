#include "fuzz/twin.hpp"

#include <algorithm>

#include "interpreters/core/text.hpp"

namespace esodiff {

std::optional<Canvas> editable_canvas(const Case& test_case) {
  constexpr int longest_edited_side = 2000;
  const Grid grid(test_case.program);
  if (std::max(grid.width(), grid.height()) > longest_edited_side || !is_utf8(test_case.program)) {
    return std::nullopt;
  }
  return Canvas(test_case.program);
}

std::optional<Case> twin_with(const Case& test_case, std::string program, Slowdown slowdown) {
  if (program == test_case.program ||
      test_case.max_steps > (limits::budget.most - slowdown.extra) / slowdown.factor) {
    return std::nullopt;
  }
  Case twin = test_case;
  twin.program = std::move(program);
  twin.max_steps = test_case.max_steps * slowdown.factor + slowdown.extra;
  return twin;
}

}  // namespace esodiff
