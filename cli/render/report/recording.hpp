// A Trace in the form that page/player.js plays.
#pragma once

#include "cli/render/report/sides.hpp"
#include "harness/store/json.hpp"

namespace esodiff::cli::report {

// Runs the sides. Throws LimitExceeded.
[[nodiscard]] Json recording_of(Lineup lineup);

}  // namespace esodiff::cli::report
