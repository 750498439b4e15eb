// Findings, programs and outcomes for a terminal. No control character gets through.
#pragma once

#include "harness/store/finding.hpp"

namespace esodiff::cli {

// Long text is shown around `focus`.
[[nodiscard]] std::string quoted_bytes(std::string_view bytes, std::size_t focus = 0);
// One indented line.
[[nodiscard]] std::string labelled(std::string_view label, std::string_view text);

// The rows, framed so that trailing spaces show.
[[nodiscard]] std::string program_text(std::string_view program,
                                       std::optional<Position> caret = {});

// One line. Long output is shown around the place where it departs from `other`.
[[nodiscard]] std::string outcome_text(const Language& language, const Outcome& outcome,
                                       Visibility sight, const Outcome& other);

// Empty for an empty path.
[[nodiscard]] std::string replay_line(const fs::path& path,
                                      const std::vector<std::string>& options = {});

// The program, its input, both outcomes, and the replay line if there is one.
[[nodiscard]] std::string finding_text(const Finding& finding, const std::string& replay);

// Where the departure is, its rule and its situation, each with a label. None without one.
[[nodiscard]] std::vector<std::pair<std::string, std::string>> departure_facts(
    const Finding& finding);

}  // namespace esodiff::cli
