#include "harness/store/stored_commands.hpp"

#include <fcntl.h>

#include <cstdlib>
#include <fstream>

#include "fuzz/quoted_bytes.hpp"
#include "interpreters/core/error.hpp"
#include "oracles/descriptor.hpp"
#include "oracles/external/manifest.hpp"

namespace esodiff {
namespace {

std::string quoted_words(const std::vector<std::string>& words) {
  std::string line;
  for (const std::string& word : words) {
    line += (line.empty() ? "" : " ") + quoted_bytes(word, word.size());
  }
  return line;
}

// One line of ASCII, with all that decides what runs. Empty when that is nothing from outside.
std::string what_runs(const OracleSpec& named) {
  const OracleSpec spec = as_stored(named);
  if (spec.name == "command") {
    return quoted_words(spec.command);
  }
  if (spec.name != "manifest") {
    return spec.path.empty() ? "" : "the original " + quoted_words({spec.name + '=' + spec.path});
  }
  const Manifest manifest = parse_manifest(read_file(spec.path, toml_limit), spec.path);
  const auto part = [](const char* label, const std::vector<std::string>& words) {
    return words.empty() ? "" : label + quoted_words(words);
  };
  return quoted_words(manifest.command) + part(", after ", manifest.prepare) +
         part(", with ", manifest.environment) + part(", from the manifest ", {spec.path});
}

bool has_line(const fs::path& file, const std::string& wanted) {
  std::ifstream lines(file);
  for (std::string line; std::getline(lines, line);) {
    if (line == wanted) {
      return true;
    }
  }
  return false;
}

void add_line(const fs::path& file, const std::string& line) {
  if (!line.empty() && !has_line(file, line)) {
    std::error_code unwritable;
    fs::create_directories(file.parent_path(), unwritable);
    const Descriptor end(::open(file.c_str(), O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0600));
    static_cast<void>(end.write_all(line + '\n'));
  }
}

}  // namespace

OracleSpec as_stored(OracleSpec spec) {
  for (std::size_t at = 0; at < spec.command.size(); ++at) {
    std::string& word = spec.command[at];
    std::error_code unusable;
    if ((at > 0 || word.find('/') != std::string::npos) && fs::is_regular_file(word, unusable)) {
      word = fs::absolute(word).lexically_normal();
    }
  }
  return spec;
}

fs::path named_commands_file() {
  for (const auto& [variable, below] :
       {std::pair{"XDG_STATE_HOME", "esodiff"}, std::pair{"HOME", ".local/state/esodiff"}}) {
    if (const char* folder = std::getenv(variable); folder != nullptr && *folder == '/') {
      return fs::path(folder) / below / "named-commands";
    }
  }
  return {};
}

void remember_named(const OracleSpec& spec, const fs::path& file) {
  add_line(file, what_runs(spec));
}

void StoredCommands::clear_to_run(const OracleSpec& spec) const {
  const std::string command = what_runs(spec);
  if (command.empty()) {
    return;
  }
  if (are_refused) {
    throw Error("--no-stored-commands refuses the command in this finding: " + command);
  }
  tell("The finding's command: " + command);
  if (ask && !has_line(named, command)) {
    if (!ask()) {
      throw Error("the finding's command was not run; name your own after `--`");
    }
    add_line(named, command);
  }
}

}  // namespace esodiff
