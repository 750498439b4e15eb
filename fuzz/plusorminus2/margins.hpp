// Text to the right of a program and below it, which formatting mostly cuts off again.
#pragma once

#include "fuzz/sketch.hpp"

namespace esodiff::plusorminus2 {

// Makes `page` a copy of `rectangle` with margins. Now and then they are such that the readings
// disagree on what is kept.
void add_margins(Random& random, Audience audience, const Readings& readings,
                 const Sketch& rectangle, Sketch& page);

}  // namespace esodiff::plusorminus2
