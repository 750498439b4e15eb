#include "fuzz/twin.hpp"

#include <algorithm>

#include "interpreters/core/text.hpp"

namespace esodiff {

std::optional<Canvas> editable_canvas(const Case& subject) {
  constexpr int longest_side = 2000;
  const Grid grid(subject.program);
  if (std::max(grid.width(), grid.height()) > longest_side || !is_utf8(subject.program)) {
    return std::nullopt;
  }
  return Canvas(subject.program);
}

std::optional<Case> twin_with(const Case& subject, std::string program, Slowdown slowdown) {
  if (program == subject.program ||
      subject.max_steps > (limits::budget.most - slowdown.extra) / slowdown.factor) {
    return std::nullopt;
  }
  Case twin = subject;
  twin.program = std::move(program);
  twin.max_steps = subject.max_steps * slowdown.factor + slowdown.extra;
  return twin;
}

}  // namespace esodiff
