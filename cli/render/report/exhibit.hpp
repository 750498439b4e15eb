// A Case on the page: its program, what else decides its Outcome, and a player.
#pragma once

#include "cli/render/report/sides.hpp"

namespace esodiff::cli::report {

// The start of a program or a message, line by line, with control characters spelled out.
[[nodiscard]] std::string listing(std::string_view text);

// Adds a label and its value to `exhibit`, unless the value is empty.
void add_fact(Json& exhibit, std::string_view label, const std::string& value);

// Without sides, or when they cannot be run, it has a note in place of the player.
[[nodiscard]] Json exhibit_of(const Case& test_case, Lineup lineup);

}  // namespace esodiff::cli::report
