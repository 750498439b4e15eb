#include "cli/options/options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "cli/render/terminal.hpp"
#include "harness/store/case_file.hpp"
#include "harness/subject/endings.hpp"
#include "interpreters/core/blank_ending.hpp"
#include "interpreters/core/source_text.hpp"
#include "interpreters/core/text.hpp"
#include "interpreters/registry.hpp"

namespace esodiff::cli {
namespace {

std::string lower_case_extension(const fs::path& file) {
  std::string extension = file.extension();
  std::ranges::transform(extension, extension.begin(),
                         [](unsigned char letter) { return std::tolower(letter); });
  return extension;
}

const Language& language_of_file(const fs::path& file) {
  const Language* language = language_for_extension(lower_case_extension(file));
  if (language == nullptr) {
    throw Error(fmt::format("{}: its extension names no language; use --lang", file.string()));
  }
  return *language;
}

Case load_program_file(const CaseOptions& options, std::uint64_t budget) {
  const std::string bytes = read_file(options.file);
  const Language& language =
      options.language.empty() ? language_of_file(options.file) : find_language(options.language);
  SourceText source;
  try {
    source = load_source(bytes, options.clean);
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", options.file, error.what()));
  }
  for (const std::string& warning : source.warnings) {
    warn(fmt::format("warning: {}: {}", options.file, warning));
  }
  return Case(language, std::move(source.text), {}, budget);
}

void apply_setting(Case& test_case, std::string_view assignment) {
  const std::size_t equals = std::min(assignment.find('='), assignment.size());
  const std::string_view digits = assignment.substr(std::min(equals + 1, assignment.size()));
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error != std::errc() || end != digits.data() + digits.size()) {
    throw Error(fmt::format("a setting is written ID=NUMBER, not '{}'", printable(assignment)));
  }
  test_case.language->set(test_case.settings, assignment.substr(0, equals), value);
}

}  // namespace

void ReadingOptions::declare(Arguments& arguments) {
  arguments.option("--profile", profile, "NAME|FILE",
                   "`standard`, an original's profile, or a saved one");
  arguments.option("--reading", readings, "ID=VALUE",
                   "One reading; repeatable. `esodiff ambiguities LANG` lists them");
}

Readings ReadingOptions::resolve(const Language& language, Readings usual) const {
  Readings result = profile.empty() ? usual : find_profile(language, profile).readings;
  for (const std::string& assignment : readings) {
    const Choice choice = language.parse_choice(assignment);
    result[choice.question] = choice.value;
  }
  return result;
}

QuestionSet ReadingOptions::chosen(const Language& language) const {
  QuestionSet questions = profile.empty() ? QuestionSet() : find_profile(language, profile).pinned;
  for (const std::string& assignment : readings) {
    questions.set(language.parse_choice(assignment).question);
  }
  return questions;
}

SavedProfile find_profile(const Language& language, const std::string& name_or_path) {
  const bool is_named = name_or_path == "standard" ||
                        std::ranges::count(language.profiles, name_or_path, &Profile::name) != 0;
  const bool is_path =
      name_or_path.find_first_of("./") != std::string::npos || fs::is_regular_file(name_or_path);
  if (is_path && !is_named) {
    return load_profile(name_or_path, language);
  }
  const Readings readings = language.profile(name_or_path);
  return {readings, name_or_path == "standard" ? ~QuestionSet().set(size_question(language))
                                               : pinned_by_profile(language, readings)};
}

void CaseOptions::declare(Arguments& arguments) {
  arguments.option("--lang", language, "LANG", "The language, if the extension does not tell");
  arguments.option("--input", input_file, "FILE", "The program's input");
  arguments.option("--max-steps", max_steps, "N", "The step budget");
  readings.declare(arguments);
  arguments.option("--setting", settings, "ID=N", "One engine setting; repeatable");
  arguments.flag("--clean", clean, "Turn no-break spaces in the source into spaces");
}

bool CaseOptions::is_saved_case() const { return lower_case_extension(file) == ".json"; }

Case CaseOptions::load(std::uint64_t usual_budget) const {
  limits::budget.check(max_steps.value_or(0));
  Case test_case =
      is_saved_case() ? load_case(file).test_case : load_program_file(*this, usual_budget);
  if (!input_file.empty()) {
    test_case.input = read_file(input_file == "-" ? "/dev/stdin" : input_file, limits::kept_input);
  }
  test_case.max_steps = max_steps.value_or(test_case.max_steps);
  limits::budget.check(test_case.max_steps);
  test_case.readings = readings.resolve(*test_case.language, test_case.readings);
  for (const std::string& assignment : settings) {
    apply_setting(test_case, assignment);
  }
  if (const auto warning = is_saved_case() ? std::nullopt : blank_ending_warning(test_case)) {
    warn(fmt::format("warning: {}: {}", file, *warning));
  }
  return test_case;
}

double parse_duration(std::string_view text) {
  constexpr auto units = std::to_array<std::pair<std::string_view, double>>(
      {{"", 1}, {"s", 1}, {"ms", 0.001}, {"m", 60}, {"min", 60}, {"h", 3600}, {"d", 86400}});
  constexpr double longest = 1e9;
  double amount = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), amount);
  for (const auto& [unit, seconds] : units) {
    if (error == std::errc() && text.substr(end - text.data()) == unit && amount >= 0 &&
        amount * seconds < longest) {
      return amount * seconds;
    }
  }
  throw Error(
      fmt::format("a time is written like 500ms, 30s, 5m or 2h, not '{}'", printable(text)));
}

}  // namespace esodiff::cli
