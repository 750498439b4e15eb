#include "harness/catalogue/suite.hpp"

#include <gmock/gmock.h>

#include "harness/store/case_file.hpp"
#include "interpreters/registry.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

using testing::ElementsAre;

TEST(BuildSuite, TakesEachProgramThatEndsOnceUnderThePlansReadings) {
  const Language& language = find_language("brainfuck");
  const TemporaryFolder corpus;
  save_case(corpus.path() / "brainfuck/a/eof.json", {Case(language, "+,+.")});
  save_case(corpus.path() / "brainfuck/copy.json", {Case(language, "+,+.")});
  save_case(corpus.path() / "brainfuck/endless.json", {Case(language, "+[]")});
  const std::vector<SuiteTest> tests =
      build_suite({&language, readings_taking(language, {"eof=zero"}), corpus.path()});
  ASSERT_EQ(tests.size(), 1U);
  EXPECT_EQ(tests[0].name, "a-eof");
  EXPECT_EQ(tests[0].expected, (VisibleResult{Ending::halts, "\1"}));
  EXPECT_THAT(tests[0].assumes, ElementsAre("eof=zero"));
}

TEST(BuildSuite, GeneratesAsManyAsAskedThatPrintAndEnd) {
  const TemporaryFolder corpus;
  fs::create_directory(corpus.path() / "clockwise");
  const std::vector<SuiteTest> tests =
      build_suite({&find_language("clockwise"), {}, corpus.path(), 5});
  EXPECT_EQ(tests.size(), 5U);
  for (const SuiteTest& test : tests) {
    EXPECT_NE(test.expected.output, "");
    EXPECT_NE(test.expected.ending, Ending::runs_on);
  }
}

}  // namespace
}  // namespace esodiff::test
