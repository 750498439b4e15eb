#include "harness/store/finding.hpp"

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "interpreters/core/runner.hpp"
#include "interpreters/registry.hpp"
#include "tests/support/printers.hpp"

namespace esodiff::test {
namespace {

TEST(FindingFile, KeepsTheOutcomesTheTermsAndTheDeparture) {
  const Case test_case(find_language("brainfuck"), "+>++.<<");
  const Finding finding{.test_case = test_case,
                        .oracle = {.name = "command", .command = {"./mine"}, .extension = ".x"},
                        .expected = run_reference(test_case),
                        .actual = {Status::halted, "\xFF"},
                        .terms = Terms{.conventions = {.title = "Hi"}, .open = QuestionSet(8)},
                        .departure = Departure{"left", 7, {6, 0}, "at 0", "fail", "stay", "<"}};
  const Finding loaded = parse_finding(to_text(to_json(finding)));
  EXPECT_EQ(loaded.test_case, finding.test_case);
  EXPECT_EQ(loaded.oracle, finding.oracle);
  EXPECT_EQ(loaded.expected, finding.expected);
  EXPECT_EQ(loaded.actual, finding.actual);
  EXPECT_EQ(loaded.terms, finding.terms);
  EXPECT_EQ(loaded.departure, finding.departure);
}

TEST(FindingFile, IsACaseFileButNotTheOtherWayRound) {
  const TemporaryFolder folder;
  const fs::path path = folder.path() / "a.json";
  const Case test_case(find_language("turn"), ">");
  save_finding(path, {test_case});
  EXPECT_TRUE(load_if_finding(path));
  EXPECT_EQ(load_case(path).test_case, test_case);
  save_case(path, {test_case});
  EXPECT_FALSE(load_if_finding(path));
}

}  // namespace
}  // namespace esodiff::test
