// Short names for interpreters that are known only by their commands.
#pragma once

#include <string>
#include <vector>

namespace esodiff {

using CommandWords = std::vector<std::string>;

// Parts the words at each `--`. One that is followed by an option or a placeholder belongs to its
// command, as in `cargo run -- {program}`.
[[nodiscard]] std::vector<CommandWords> split_commands(const std::vector<std::string>& words);

// One for each command, all distinct: the name of the file that it runs, and where that is not
// enough, its folder, its extension, its arguments or a number.
[[nodiscard]] std::vector<std::string> short_names(const std::vector<CommandWords>& commands);

}  // namespace esodiff
