// Frames for Clockwise programs that never come home. Both reset the Sketch.
#pragma once

#include "fuzz/sketch.hpp"

namespace esodiff::clockwise {

// The corners of a ring from the second cell to `far`, which goes round unless a lap ends on zero.
// A rung is a short cut across it, with a test at each end. The other cells stay undecided.
void stamp_orbit(Random& random, Position far, int rungs, Sketch& sketch);

// Random cells for `edge=wrap`, where no PC is lost. Any loop can be entered with any accumulator.
void stamp_torus(Random& random, bool may_read, Sketch& sketch);

}  // namespace esodiff::clockwise
