// Frames for Clockwise programs that never come home. All reset the Sketch.
#pragma once

#include "fuzz/sketch.hpp"

namespace esodiff::clockwise {

// The corners of a ring from the second cell to `far`, which goes round unless a lap ends on zero.
// A rung is a short cut across it, with a test at each end. The other cells stay undecided.
void stamp_orbit(Random& random, Position far, int rungs, Sketch& sketch);

// A ring whose accumulator rises on ones and falls on zeros, and an input with long runs of each.
// Paths join only where the accumulator is zero, so no other loop approaches zero from afar.
void stamp_tide(Random& random, Sketch& sketch, std::string& input);

// Random cells for `edge=wrap`, where no PC is lost.
void stamp_torus(Random& random, bool may_read, Sketch& sketch);

}  // namespace esodiff::clockwise
