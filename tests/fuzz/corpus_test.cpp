#include <gtest/gtest.h>

#include "harness/store/case_file.hpp"
#include "interpreters/core/runner.hpp"
#include "interpreters/registry.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/printers.hpp"

namespace esodiff {
namespace {

TEST(Corpus, EveryCaseHoldsOnBothEngines) {
  for (const Language* language : all_languages()) {
    const auto paths = case_files_in(test::source_folder() / "corpus" / language->name);
    EXPECT_FALSE(paths.empty()) << language->name;
    for (const fs::path& path : paths) {
      const CaseFile file = load_case(path);
      const Outcome outcome = run_reference(file.test_case);
      EXPECT_EQ(outcome, file.expect.laid_over(outcome)) << path;
      if (language->without_quirks(file.test_case.readings) == file.test_case.readings) {
        EXPECT_EQ(run_optimized(file.test_case), outcome) << path;
      }
    }
  }
}

}  // namespace
}  // namespace esodiff
