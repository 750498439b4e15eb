// A trace for the terminal.
#pragma once

#include "oracles/trace.hpp"

namespace esodiff::cli::report {

// One line, without its ending.
[[nodiscard]] std::string step_line(const Language& language, const Outcome& outcome);

// What differs at the Parting of `trace`, then each side's grid with its PCs marked.
[[nodiscard]] std::string parting_text(std::span<const Side> sides, const Trace& trace);

}  // namespace esodiff::cli::report
