// A bug in loading or measuring the text fails on whatever commands the program happens to have.
// It shows in that cells which never run decide the matter.
#pragma once

#include "harness/diagnosis/experiments.hpp"

namespace esodiff {

// Whether the subject passes once the rows are padded, or the blanks off the way are filled.
[[nodiscard]] bool hangs_on_layout(Judge& judge, const Case& failing, Experiments& experiments);

}  // namespace esodiff
