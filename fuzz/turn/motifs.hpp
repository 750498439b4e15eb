// Arrangements of cells and PCs that a Walk alone seldom lays down.
#pragma once

#include "fuzz/turn/walk.hpp"

namespace esodiff::turn {

// PCs that reach one cell in the same cycle, and latecomers that read what they left there.
void lay_meeting(Random& random, Sketch& sketch, Walk& walk);

// A PC circles in a room, and on each lap forks one that leaves through the far wall. Needs a
// Sketch of at least 5 by 4 cells, either way up.
void lay_clock(Sketch& sketch, Walk& walk);

}  // namespace esodiff::turn
