#include "cli/options/oracle_options.hpp"

#include <algorithm>
#include <cmath>

#include "cli/render/terminal.hpp"

namespace esodiff::cli {

void OracleOptions::declare(Arguments& arguments) {
  if (takes_names) {
    arguments.option("--oracle", names, "NAME[=PATH]",
                     "An original (see `esodiff oracles`) or a .toml manifest; repeatable");
  }
  arguments.option(
      "--timeout", timeout, "TIME",
      "What another interpreter gets for a case (by its speed); ten times that is a hang");
  arguments.option("--max-output", output_kib, "KIB", "The output that it may write (1024)");
  arguments.option("--max-memory", memory_mib, "MIB", "The memory that it may use (1024)");
  arguments.option("--extension", extension, "EXT", "How {program} ends (as the language's files)");
  arguments.flag("--program-on-stdin", is_program_on_stdin,
                 "Write the program to its standard input");
  arguments.option("--stdin-separator", stdin_separator, "TEXT",
                   "The same, followed by this text and the input");
  arguments.flag("--leaks", checks_leaks,
                 "Count a sanitizer's report of unfreed memory as a crash");
  arguments.flag("--cold", is_cold, "Start the command anew for every case");
  arguments.flag("--no-stored-commands", refuses_stored_commands,
                 "Refuse to run a command that comes from a finding");
}

StoredCommands OracleOptions::stored_commands() const {
  StoredCommands stored{refuses_stored_commands, [](const std::string& line) { say(line + '\n'); }};
  if (can_ask()) {
    stored.ask = [] { return says_yes("You have not named this command before. Run it?"); };
  }
  return stored;
}

SubjectLimits OracleOptions::limits() const {
  constexpr std::uint64_t largest = 1U << 30;
  SubjectLimits limits{.follows_speed = timeout.empty(), .is_cold = is_cold};
  if (!timeout.empty()) {
    limits.time = std::chrono::milliseconds(std::llround(1000 * parse_duration(timeout)));
  }
  limits.output_bytes = output_kib ? std::min(*output_kib, largest) << 10 : limits.output_bytes;
  limits.memory_bytes = memory_mib ? std::min(*memory_mib, largest) << 20 : limits.memory_bytes;
  if (limits.time.count() == 0 || limits.output_bytes == 0 || limits.memory_bytes == 0) {
    throw Error("--timeout, --max-output and --max-memory must be above zero");
  }
  return limits;
}

OracleSpec OracleOptions::completed(OracleSpec spec) const {
  spec.extension = extension;
  spec.is_program_on_stdin = is_program_on_stdin;
  spec.stdin_separator = stdin_separator;
  spec.checks_leaks = checks_leaks;
  return spec;
}

std::vector<OracleSource> OracleOptions::open_named() const {
  std::vector<OracleSource> sources;
  for (const std::string& name : names) {
    // The optimized engine takes part anyway.
    if (name != "optimized") {
      sources.push_back(open_external(completed(parse_oracle_spec(name)), nullptr, limits()));
      remember_named(sources.back().spec);
    }
  }
  return sources;
}

OracleSource OracleOptions::open_command(std::vector<std::string> words,
                                         const Language& language) const {
  const OracleSpec spec = completed({.name = "command", .command = std::move(words)});
  remember_named(spec);
  return open_external(spec, &language, limits());
}

std::vector<Pairing> OracleOptions::pairings_for(const Language& language,
                                                 const std::vector<OracleSource>& named,
                                                 const ReadingOptions& readings) const {
  std::vector<Pairing> pairings;
  for (const OracleSource& source : named) {
    if (source.language == &language) {
      pairings.push_back({source});
    }
  }
  if (!command.empty()) {
    pairings.push_back({open_command(command, language)});
  }
  for (Pairing& pairing : pairings) {
    const OracleSpec& spec = pairing.source.spec;
    const bool is_original = spec.name != "command" && spec.name != "manifest";
    const bool has_profile = is_original || pairing.source.profile != Readings();
    pairing.held_to = readings.resolve(language, pairing.source.profile);
    pairing.free_questions = ~readings.chosen(language);
    if (has_profile && readings.profile.empty()) {
      pairing.free_questions &= ~pinned_by_profile(language, pairing.source.profile);
    }
    pairing.study();
  }
  return pairings;
}

}  // namespace esodiff::cli
