// Turns a program as a whole, so that it does the same in another direction.
#pragma once

#include "fuzz/canvas.hpp"

namespace esodiff::turn {

[[nodiscard]] inline Canvas quarter_turned(const Canvas& canvas) {
  Canvas result = canvas.rotated_clockwise();
  result.translate(U"/\\-|NZ>v<^", U"\\/|-ZNv<^>");
  return result;
}

}  // namespace esodiff::turn
