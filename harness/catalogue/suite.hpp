// A conformance suite: tests that need only files, a shell and the interpreter under test.
#pragma once

#include <string>
#include <vector>

#include "harness/catalogue/result.hpp"
#include "interpreters/core/case.hpp"
#include "oracles/files.hpp"

namespace esodiff {

struct SuiteTest {
  std::string name;
  Case test_case;
  VisibleResult expected;            // It ends.
  std::vector<std::string> assumes;  // "ID=VALUE"; the other readings cannot change the result.
};

struct SuitePlan {
  const Language* language = nullptr;
  Readings readings;
  fs::path corpus;
  std::uint64_t generated = 0;
  std::uint64_t seed = 1;
};

// The programs of the corpus that end under the plan's readings, then generated ones that print.
[[nodiscard]] std::vector<SuiteTest> build_suite(const SuitePlan& plan);

// Throws an Error unless `folder` is new, empty or an earlier suite.
void check_suite_folder(const fs::path& folder);

// Checks the folder, and replaces an earlier suite's tests.
void write_suite(const fs::path& folder, const SuitePlan& plan,
                 const std::vector<SuiteTest>& tests);

}  // namespace esodiff
