#include "harness/catalogue/examples.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <sstream>

#include "harness/catalogue/branch_index.hpp"
#include "harness/catalogue/catalogue.hpp"
#include "harness/catalogue/dependence.hpp"
#include "harness/store/json.hpp"
#include "interpreters/core/source_text.hpp"
#include "interpreters/core/text.hpp"
#include "interpreters/registry.hpp"

namespace esodiff {
namespace {

ExampleRun read_example_run(const fs::path& folder, const Fields& row) {
  const std::string name = row.need("program").text("program");
  const Language* language = language_for_extension(fs::path(name).extension().string());
  if (language == nullptr) {
    throw Error(fmt::format("the extension of '{}' names no language", printable(name)));
  }
  const Case test_case(*language, load_source(read_file(folder / name), false).text,
                       row.bytes("input"), row.number("max_steps", Case::usual_budget));
  limits::budget.check(test_case.max_steps);
  return {name, test_case, parse_status(row.need("status").text("status")), row.bytes("output"),
          row.number("steps")};
}

// Those parts of `candidates` under which the run has its expected result.
std::vector<Branch> surviving(const std::vector<Branch>& candidates, const ExampleRun& run) {
  constexpr std::uint64_t slack = 10;  // Another reading may take more steps to the same result.
  Case test_case = run.test_case;
  test_case.max_steps = std::min(test_case.max_steps, limits::budget.most / slack) * slack;
  const VisibleResult expected = visible_result({run.status, run.output});
  std::vector<bool> agrees;
  Runner reference(test_case.language->make_reference);
  const std::vector<Branch> branches =
      explore_readings(reference, test_case, [&](const Case& /*variant*/, const Outcome& outcome) {
        agrees.push_back(!visibly_differ(visible_result(outcome), expected) &&
                         outcome.output.starts_with(run.output));
      });
  std::vector<Branch> survivors;
  const BranchIndex index(candidates);
  for (std::size_t branch = 0; branch < branches.size(); ++branch) {
    if (agrees[branch]) {
      for (const std::size_t candidate : index.overlapping(branches[branch])) {
        survivors.push_back(joined(candidates[candidate], branches[branch]));
      }
    }
  }
  return survivors;
}

// Of the readings that allow `choice`, those nearest to the standard, without `choice` itself.
std::optional<Readings> nearest_with(const Language& language, Choice choice,
                                     const std::vector<Branch>& survivors) {
  std::optional<Readings> nearest;
  for (Branch branch : survivors) {
    const bool allows =
        !branch.consulted[choice.question] || branch.readings[choice.question] == choice.value;
    branch.readings[choice.question] = 0;
    if (allows && (!nearest || language.describe(branch.readings).size() <
                                   language.describe(*nearest).size())) {
      nearest = branch.readings;
    }
  }
  return nearest;
}

ExampleVerdict judge_example(const ExampleRun& first, const std::vector<ExampleRun>& runs) {
  std::vector<Branch> survivors{Branch()};
  for (const ExampleRun& run : runs) {
    if (run.name == first.name) {
      survivors = surviving(survivors, run);
    }
  }
  const Language& language = *first.test_case.language;
  ExampleVerdict verdict{first.name, &language, !survivors.empty()};
  for (const Choice choice : all_choices(language)) {
    const std::optional<Readings> rescue = nearest_with(language, choice, survivors);
    if (verdict.is_possible && (!rescue || (choice.value != 0 && *rescue != Readings()))) {
      verdict.exclusions.push_back({choice, rescue});
    }
  }
  return verdict;
}

}  // namespace

std::vector<ExampleRun> load_examples(const fs::path& folder) {
  const fs::path path = folder / "expected.jsonl";
  std::istringstream lines(read_file(path));
  std::vector<ExampleRun> runs;
  int number = 1;
  for (std::string line; std::getline(lines, line); ++number) {
    if (line.find_first_not_of(" \t\r") == std::string::npos) {
      continue;
    }
    try {
      const Json row = Json::parse(line, nullptr, false);
      runs.push_back(read_example_run(folder, Fields(row, "the line")));
    } catch (const Error& error) {
      throw Error(fmt::format("{}: line {}: {}", path.string(), number, error.what()));
    }
  }
  if (runs.empty()) {
    throw Error(fmt::format("{}: it lists no example", path.string()));
  }
  return runs;
}

std::vector<ExampleVerdict> judge_examples(const std::vector<ExampleRun>& runs) {
  std::vector<ExampleVerdict> verdicts;
  for (const ExampleRun& run : runs) {
    if (std::ranges::count(verdicts, run.name, &ExampleVerdict::name) == 0) {
      verdicts.push_back(judge_example(run, runs));
    }
  }
  return verdicts;
}

}  // namespace esodiff
