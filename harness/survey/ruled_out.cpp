#include "harness/survey/ruled_out.hpp"

#include <fmt/core.h>

#include <sstream>

#include "harness/catalogue/catalogue.hpp"

namespace esodiff {
namespace {

constexpr std::string_view published_examples_page =
#include "published_examples.inc"
    ;

}  // namespace

RuledOut ruled_out_by(const Language& language, const fs::path& examples) {
  std::vector<ExampleRun> runs = load_examples(examples);
  std::erase_if(runs, [&](const ExampleRun& run) { return run.test_case.language != &language; });
  RuledOut ruled_out;
  for (const ExampleVerdict& verdict : judge_examples(runs)) {
    for (const Exclusion& exclusion : verdict.exclusions) {
      if (!exclusion.rescue) {
        ruled_out[exclusion.choice].push_back(verdict.name);
      }
    }
  }
  return ruled_out;
}

// A row is: | `LANG/FILE` | `ID=VALUE`, `ID=VALUE` | those that other readings can rescue |
RuledOut ruled_out_on_record(const Language& language) {
  constexpr std::string_view row_start = "| `";
  RuledOut ruled_out;
  std::istringstream lines{std::string(published_examples_page)};
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with(fmt::format("{}{}/", row_start, language.name))) {
      continue;
    }
    const std::size_t second = line.find("` |");
    const std::string name = line.substr(row_start.size(), second - row_start.size());
    const std::string values = line.substr(second, line.find('|', second + 3) - second);
    for (const Choice choice : all_choices(language)) {
      if (values.find('`' + language.describe(choice) + '`') != std::string::npos) {
        ruled_out[choice].push_back(name);
      }
    }
  }
  return ruled_out;
}

}  // namespace esodiff
