// Passes that suit any language. Each proposes smaller cases, and knows nothing of the predicate.
#pragma once

#include "fuzz/reduce/reduction.hpp"

namespace esodiff::pass {

void plain_line_endings(Reduction& reduction);
void drop_rows(Reduction& reduction);
void drop_columns(Reduction& reduction);
void blank_cells(Reduction& reduction);
// Takes a cell out of its row, so that the rest moves left.
void drop_cells(Reduction& reduction);
void simplify_cells(Reduction& reduction);
void shorten_input(Reduction& reduction);
void simplify_input(Reduction& reduction);
void usual_readings_and_settings(Reduction& reduction);
void lower_budget(Reduction& reduction);

}  // namespace esodiff::pass
