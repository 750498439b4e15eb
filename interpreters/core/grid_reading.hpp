// The reference's answers to grid_questions.def.
#pragma once

#include <optional>
#include <string>

#include "interpreters/core/engine.hpp"

namespace esodiff::reference {

// Whether the description says what a tab at the end of a row is.
enum class TrailingTab : std::uint8_t { open, white_space };

// Tells the observer of each of those questions that the source raises. Gives the text whose
// standard grid is the one that the job's readings make, or nothing when that is the job's own.
// `first_question` is the position of `cell-unit`.
[[nodiscard]] std::optional<std::string> reread_source(const Job& job, std::size_t first_question,
                                                       TrailingTab trailing_tab);

}  // namespace esodiff::reference
