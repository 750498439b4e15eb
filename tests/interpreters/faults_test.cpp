// Errors and refusals name their line, column and cause.
#include "tests/interpreters/both_engines.hpp"
#include "tests/languages/tables.hpp"

namespace esodiff::test {
namespace {

TEST(Faults, NameTheLineTheColumnAndTheCause) {
  for (const Language* language : all_languages()) {
    for (const Tables::Fault& row : tables_of(*language).faults) {
      Case test_case(*language, row.program, row.input);
      test_case.readings = readings_with(*language, row.reading);
      const Outcome outcome = run_on_both(test_case);
      EXPECT_EQ(outcome.status, row.status) << test_case;
      EXPECT_EQ(describe(outcome.fault), row.message) << test_case;
    }
  }
}

}  // namespace
}  // namespace esodiff::test
