// Findings are passed around, and each names a program to run. This stands between the two.
#pragma once

#include "oracles/files.hpp"
#include "oracles/oracle.hpp"

namespace esodiff {

// With absolute paths, so that a finding replays from any folder.
[[nodiscard]] OracleSpec as_stored(OracleSpec spec);

// esodiff/named-commands under $XDG_STATE_HOME or ~/.local/state. Empty without either.
[[nodiscard]] fs::path named_commands_file();

// Records that the user named this oracle. Does nothing where the file cannot be written.
void remember_named(const OracleSpec& spec, const fs::path& file = named_commands_file());

struct StoredCommands {
  bool are_refused = false;
  std::function<void(const std::string&)> tell;
  std::function<bool()> ask;  // Null where no one can answer, and then the command runs.
  fs::path named = named_commands_file();

  // Shows what a finding's oracle would run. Throws an Error when it must not.
  void clear_to_run(const OracleSpec& spec) const;
};

}  // namespace esodiff
