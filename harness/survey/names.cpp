#include "harness/survey/names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "oracles/files.hpp"

namespace esodiff {
namespace {

struct Naming {
  const CommandWords* words;
  std::size_t main_word;
  fs::path file;
  std::string name;
};
using Namesakes = std::vector<Naming*>;

// These run someone's interpreter, and say nothing of whose it is.
bool is_runner(const std::string& word) {
  std::string name = fs::path(word).filename();
  name.erase(name.find_last_not_of("0123456789.") + 1);
  return std::string_view(
             " bash bun dash deno dotnet env java lua node nodejs perl php pypy python ruby sh "
             "timeout ")
             .find(' ' + name + ' ') != std::string_view::npos;
}

std::size_t main_word_of(const CommandWords& words) {
  for (std::size_t at = 0; at < words.size(); ++at) {
    const std::string& word = words[at];
    std::error_code absent;
    const bool is_a_name = word.find_first_of("{= ") == std::string::npos &&
                           word.find_first_not_of("0123456789.s") != std::string::npos &&
                           !word.starts_with('-') && !fs::is_directory(word, absent);
    if (!is_runner(word) && (at == 0 || is_a_name || fs::is_regular_file(word, absent))) {
      return at;
    }
  }
  return 0;
}

Naming first_naming(const CommandWords& words) {
  const std::size_t at = main_word_of(words);
  std::string file = words.at(at);
  if (at > 0 && words[at - 1] == "-m") {
    std::ranges::replace(file, '.', '/');
  }
  const fs::path path = fs::path(file).lexically_normal();
  return {&words, at, path, path.stem().empty() ? "subject" : path.stem().string()};
}

std::string folder_of(const Naming& naming, int levels_up) {
  fs::path folder = naming.file;
  for (int level = 0; level < levels_up; ++level) {
    folder = folder.parent_path();
  }
  return folder.filename();
}

void add_folder(const Namesakes& group) {
  constexpr int most_levels = 8;
  for (int up = 1; up <= most_levels; ++up) {
    if (std::ranges::any_of(group, [&](const Naming* one) {
          return folder_of(*one, up) != folder_of(*group[0], up);
        })) {
      for (Naming* one : group) {
        one->name = fs::path(folder_of(*one, up)) / one->name;
      }
      return;
    }
  }
}

void add_extension(const Namesakes& group) {
  if (std::ranges::any_of(group, [&](const Naming* one) {
        return one->file.extension() != group[0]->file.extension();
      })) {
    for (Naming* one : group) {
      one->name += one->file.extension();
    }
  }
}

// The last word that not all of the others have, which is an option's value if it has one.
void add_argument(const Namesakes& group) {
  constexpr std::size_t longest = 24;
  for (Naming* one : group) {
    std::string own;
    for (std::size_t at = 0; at < one->words->size(); ++at) {
      const std::string& word = (*one->words)[at];
      const bool is_shared = std::ranges::all_of(
          group, [&](const Naming* other) { return std::ranges::count(*other->words, word) > 0; });
      own = is_shared || at == one->main_word ? own : fs::path(word).filename().string();
    }
    one->name += own.empty() || own.size() > longest ? "" : ' ' + own;
  }
}

void add_number(const Namesakes& group) {
  for (std::size_t at = 0; at < group.size(); ++at) {
    group[at]->name += fmt::format("-{}", at + 1);
  }
}

bool tell_apart(std::vector<Naming>& namings, void (*add)(const Namesakes&)) {
  std::map<std::string, Namesakes> groups;
  for (Naming& naming : namings) {
    groups[naming.name].push_back(&naming);
  }
  for (const auto& [name, group] : groups) {
    if (group.size() > 1) {
      add(group);
    }
  }
  return groups.size() < namings.size();
}

}  // namespace

std::vector<CommandWords> split_commands(const std::vector<std::string>& words) {
  std::vector<CommandWords> commands(1);
  for (std::size_t at = 0; at < words.size(); ++at) {
    const std::string next = at + 1 < words.size() ? words[at + 1] : "";
    if (words[at] != "--" || next.starts_with('{') || (next.starts_with('-') && next != "--")) {
      commands.back().push_back(words[at]);
    } else {
      commands.emplace_back();
    }
  }
  std::erase(commands, CommandWords());
  return commands;
}

std::vector<std::string> short_names(const std::vector<CommandWords>& commands) {
  std::vector<Naming> namings;
  std::ranges::transform(commands, std::back_inserter(namings), first_naming);
  for (const auto add : {add_folder, add_folder, add_extension, add_argument}) {
    tell_apart(namings, add);
  }
  while (tell_apart(namings, add_number)) {
  }
  std::vector<std::string> names;
  std::ranges::transform(namings, std::back_inserter(names), &Naming::name);
  return names;
}

}  // namespace esodiff
