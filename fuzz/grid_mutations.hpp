// Edits that suit any grid language. A Toolkit may use them as they are or among its own.
#pragma once

#include "fuzz/canvas.hpp"
#include "fuzz/random.hpp"

namespace esodiff {

// One edit of a cell, a row, a column or a line ending. Repeat a cell to make it likelier.
void mutate_grid(Random& random, std::u32string_view cells, Canvas& canvas);

// Copies a rectangle of `donor` onto `canvas`, or swaps in its lower rows.
void splice_grids(Random& random, const Canvas& donor, Canvas& canvas);

// A tab, a no-break space, or another character that is no command in any language, of any length
// in UTF-8 and UTF-16.
[[nodiscard]] char32_t odd_cell(Random& random);

}  // namespace esodiff
