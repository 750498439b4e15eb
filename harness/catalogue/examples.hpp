// Example programs with known results, and the readings that they rule out.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "interpreters/core/case.hpp"
#include "oracles/files.hpp"

namespace esodiff {

// One line of a folder's expected.jsonl:
//   {"program": "turn/cat.turn", "input": "a", "max_steps": 99, "status": "halted", "output": "a"}
struct ExampleRun {
  std::string name;  // The program's path in the folder; its extension gives the language.
  Case test_case;
  Status status = Status::halted;
  std::string output;
  std::uint64_t steps = 0;  // Optional in the file.
};

[[nodiscard]] std::vector<ExampleRun> load_examples(const fs::path& folder);

// A value under which, the other readings being standard, an example gives another result.
struct Exclusion {
  Choice choice;
  // The fewest other changes that bring the result back. None: no combination does.
  std::optional<Readings> rescue;
};

struct ExampleVerdict {
  std::string name;
  const Language* language = nullptr;
  bool is_possible = true;  // False when no readings at all give its results.
  std::vector<Exclusion> exclusions;
};

// One verdict a program, from all of its runs together. Steps are not compared, and a run whose
// status is `limit` must go on and start with the expected output.
[[nodiscard]] std::vector<ExampleVerdict> judge_examples(const std::vector<ExampleRun>& runs);

}  // namespace esodiff
