// What a command of `esodiff` is. Each one lives in cli/NAME.cpp, which defines
// `std::unique_ptr<Command> NAME_command()`, and has a line in commands.def.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>
#include "harness/store/exit_status.hpp"

namespace CLI {  // NOLINT(readability-identifier-naming): CLI11's name.
class App;
}

namespace esodiff::cli {

// Declares a command's arguments to CLI11, which compiles too slowly to be in every file. A name
// with dashes ("-b,--bits") is an option, and one without ("FILE") is positional.
class Arguments {
 public:
  Arguments(CLI::App& app, std::vector<std::string> trailing_words)
      : app_(&app), trailing_words_(std::move(trailing_words)) {}

  void flag(const std::string& names, bool& value, const std::string& help);
  void option(const std::string& names, std::string& value, const std::string& value_name,
              const std::string& help);
  void option(const std::string& names, std::optional<std::uint64_t>& value,
              const std::string& value_name, const std::string& help);
  // Repeatable, one value each time.
  void option(const std::string& names, std::vector<std::string>& values,
              const std::string& value_name, const std::string& help);

  void required(const std::string& name, std::string& value, const std::string& help);
  void list(const std::string& name, std::vector<std::string>& values, const std::string& help);
  // The words after `--`, untouched. For other commands they are positional.
  void trailing(std::vector<std::string>& words);

  [[nodiscard]] bool takes_trailing_words() const { return takes_trailing_words_; }

 private:
  CLI::App* app_;
  std::vector<std::string> trailing_words_;
  bool takes_trailing_words_ = false;
};

struct Description {
  std::string_view summary;                // One line, for the list of commands.
  std::string_view details;                // For its own --help; may be empty.
  std::vector<std::string_view> examples;  // Whole command lines.
};

class Command {
 public:
  virtual ~Command() = default;

  [[nodiscard]] virtual Description describe() const = 0;
  virtual void declare(Arguments& arguments) = 0;
  // Returns the exit status.
  virtual int run() = 0;
};

// Parses the words after the program's name, and runs the command.
[[nodiscard]] int run_command_line(const std::vector<std::string>& words);

}  // namespace esodiff::cli
