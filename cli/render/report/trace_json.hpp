// A trace for other programs. Nothing in it is cut short.
#pragma once

#include "harness/store/json.hpp"
#include "oracles/trace.hpp"

namespace esodiff::cli::report {

// The machine after a step, and the output beyond the `written` bytes that earlier steps told of.
[[nodiscard]] Json step_json(const Language& language, const Outcome& outcome, std::size_t written);

// Each side's machine, with all its output, at the Parting.
[[nodiscard]] Json parting_json(std::span<const Side> sides, const Parting& parting);

}  // namespace esodiff::cli::report
