// The options that name external oracles, and the Pairings that they give.
#pragma once

#include "cli/options/options.hpp"
#include "harness/store/stored_commands.hpp"
#include "harness/subject/pairing.hpp"

namespace esodiff::cli {

struct OracleOptions {
  std::vector<std::string> names;    // --oracle
  std::vector<std::string> command;  // After `--`.
  std::string timeout;
  std::optional<std::uint64_t> output_kib;
  std::optional<std::uint64_t> memory_mib;
  std::string extension;
  bool is_program_on_stdin = false;
  std::string stdin_separator;
  bool checks_leaks = false;
  bool is_cold = false;
  bool takes_names = true;  // False leaves --oracle undeclared.
  bool refuses_stored_commands = false;

  void declare(Arguments& arguments);
  [[nodiscard]] SubjectLimits limits() const;
  [[nodiscard]] StoredCommands stored_commands() const;

  // With what the options say of how a program is handed over, and of leaks.
  [[nodiscard]] OracleSpec completed(OracleSpec spec) const;

  // Opens those of --oracle, each of which knows its language.
  [[nodiscard]] std::vector<OracleSource> open_named() const;
  [[nodiscard]] OracleSource open_command(std::vector<std::string> words,
                                          const Language& language) const;

  // Those of `named` that are for this language, and the command, all studied. An original is held
  // to its profile; another oracle may choose any reading that `readings` leaves open.
  [[nodiscard]] std::vector<Pairing> pairings_for(const Language& language,
                                                  const std::vector<OracleSource>& named,
                                                  const ReadingOptions& readings) const;
};

}  // namespace esodiff::cli
