#include "cli/command.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <array>
#include <charconv>

#include "cli/render/terminal.hpp"
#include "interpreters/core/error.hpp"
#include "interpreters/core/text.hpp"
#include "interpreters/registry.hpp"

namespace esodiff::cli {

#define ESODIFF_COMMAND(name) std::unique_ptr<Command> name##_command();
#include "cli/commands.def"
#undef ESODIFF_COMMAND

namespace {

struct CommandEntry {
  std::string_view name;
  std::unique_ptr<Command> (*make)();
};

constexpr std::array command_entries{
#define ESODIFF_COMMAND(name) CommandEntry{#name, name##_command},
#include "cli/commands.def"
#undef ESODIFF_COMMAND
};

std::string general_help() {
  std::string text =
      "Fuzzing and differential testing for esoteric languages.\n"
      "Usage: esodiff COMMAND [OPTIONS]\n\nCommands:\n";
  for (const CommandEntry& entry : command_entries) {
    text += fmt::format("  {:<13}{}\n", entry.name, entry.make()->describe().summary);
  }
  text += "\nLanguages:\n";
  for (const Language* language : all_languages()) {
    text += fmt::format("  {:<14}{}\n", language->name, fmt::join(language->extensions, " "));
  }
  return text +
         "\nExamples:\n"
         "  esodiff fuzz --time 30s\n"
         "  esodiff check clockwise -- python3 mine.py {program}\n"
         "  esodiff ambiguities turn\n\n"
         "`esodiff COMMAND --help` describes a command; `esodiff --version` gives the version.\n";
}

std::string footer_for(const Description& description) {
  return fmt::format("{}{}Examples:\n  {}", description.details,
                     description.details.empty() ? "" : "\n\n",
                     fmt::join(description.examples, "\n  "));
}

int parse_and_run(const CommandEntry& entry, std::vector<std::string> words) {
  const std::unique_ptr<Command> command = entry.make();
  const Description description = command->describe();
  CLI::App app(std::string(description.summary), fmt::format("esodiff {}", entry.name));
  app.footer(footer_for(description));
  const auto dashes = std::ranges::find(words, "--");
  Arguments arguments(app, {dashes == words.end() ? dashes : dashes + 1, words.end()});
  command->declare(arguments);
  if (arguments.takes_trailing_words()) {
    words.erase(dashes, words.end());
  }
  // CLI11 takes its words from the back.
  std::ranges::reverse(words);
  try {
    app.parse(words);
  } catch (const CLI::CallForHelp&) {
    print(app.help());
    return exit_status::nothing_wrong;
  } catch (const CLI::ParseError& error) {
    throw Error(fmt::format("{}; see `esodiff {} --help`", printable(error.what()), entry.name));
  }
  return command->run();
}

}  // namespace

void Arguments::flag(const std::string& names, bool& value, const std::string& help) {
  app_->add_flag_callback(names, [&value] { value = true; }, help);
}

void Arguments::option(const std::string& names, std::string& value, const std::string& value_name,
                       const std::string& help) {
  app_->add_option(names, value, help)->type_name(value_name)->take_last();
}

void Arguments::option(const std::string& names, std::optional<std::uint64_t>& value,
                       const std::string& value_name, const std::string& help) {
  // CLI11 would take "-1" for a huge number, and "010" for eight.
  const auto parse = [&value, names](const std::string& text) {
    const char* end = text.data() + text.size();
    const std::from_chars_result result = std::from_chars(text.data(), end, value.emplace());
    if (result.ec != std::errc() || result.ptr != end) {
      throw Error(fmt::format("{} takes a whole number, not '{}'", names, printable(text)));
    }
  };
  app_->add_option_function<std::string>(names, parse, help)->type_name(value_name)->take_last();
}

void Arguments::option(const std::string& names, std::vector<std::string>& values,
                       const std::string& value_name, const std::string& help) {
  app_->add_option(names, values, help)->type_name(value_name)->allow_extra_args(false);
}

void Arguments::required(const std::string& name, std::string& value, const std::string& help) {
  app_->add_option(name, value, help)->type_name("")->required();
}

void Arguments::list(const std::string& name, std::vector<std::string>& values,
                     const std::string& help) {
  app_->add_option(name, values, help)->type_name("");
}

void Arguments::trailing(std::vector<std::string>& words) {
  words = trailing_words_;
  takes_trailing_words_ = true;
}

int run_command_line(const std::vector<std::string>& words) {
  if (words.empty()) {
    say(general_help());
    return exit_status::could_not;
  }
  const bool wants_help = words[0] == "--help" || words[0] == "-h" || words[0] == "help";
  if (wants_help && words.size() > 1) {
    return run_command_line({words[1], "--help"});
  }
  if (wants_help || words[0] == "--version") {
    print(wants_help ? general_help() : "esodiff " ESODIFF_VERSION "\n");
    return exit_status::nothing_wrong;
  }
  const auto* entry = std::ranges::find(command_entries, words[0], &CommandEntry::name);
  if (entry == command_entries.end()) {
    throw Error(fmt::format("unknown command '{}'; see `esodiff --help`", printable(words[0])));
  }
  return parse_and_run(*entry, {words.begin() + 1, words.end()});
}

}  // namespace esodiff::cli
