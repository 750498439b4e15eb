#include "harness/campaign/summary.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

Summary summary_of_ten_cases() {
  return {.rows = {{"brainfuck", "command", "generator", {.compared = 10}}}};
}

TEST(Summary, PassesOnlyWhenEveryOracleWasComparedAndNothingWentWrong) {
  Summary summary = summary_of_ten_cases();
  EXPECT_EQ(summary.status(), exit_status::nothing_wrong);
  summary.rows.push_back({"brainfuck", "idle", "corpus", {.skipped = 10}});
  EXPECT_EQ(summary.untested_oracle(), "idle");
  EXPECT_EQ(summary.status(), exit_status::could_not);
  summary = summary_of_ten_cases();
  summary.problems = {"the disk is full"};
  EXPECT_EQ(summary.status(), exit_status::could_not);
  summary.findings.emplace_back();
  EXPECT_EQ(summary.status(), exit_status::findings);
  EXPECT_EQ(Summary().status(), exit_status::could_not);
}

TEST(Summary, ARunThatTestedNoRuleHasNotDoneItsJob) {
  const Pairing pairing = unstudied(stranger(find_language("brainfuck")));
  Summary untested = summary_of_ten_cases();
  untested.add_checklist(pairing);
  EXPECT_EQ(untested.status(), exit_status::could_not);
  pairing.restore({.rule_cases = {{"write", 1}}});
  Summary tested = summary_of_ten_cases();
  tested.add_checklist(pairing);
  EXPECT_EQ(tested.status(), exit_status::nothing_wrong);
}

TEST(Summary, AnAcceptedBugLeavesItsRuleBad) {
  const Language& language = find_language("brainfuck");
  Summary summary = summary_of_ten_cases();
  summary.accepted = {{{.test_case = Case(language), .departure = Departure{"left"}}}};
  summary.add_checklist(unstudied(stranger(language)));
  EXPECT_EQ(summary.rules.at(rule_named(language, "left")).verdict, RuleVerdict::bad);
  EXPECT_EQ(summary.status(), exit_status::nothing_wrong);
}

TEST(Summary, AddsUpRecordsAndRepeatsNoNote) {
  const Record record{.rows = summary_of_ten_cases().rows,
                      .oracles = {{"brainfuck", "command"}},
                      .notes = {"A note."}};
  Summary summary;
  summary.add(record);
  summary.add(record);
  EXPECT_EQ(summary.cases(), 20U);
  EXPECT_EQ(summary.oracles.size(), 1U);
  EXPECT_EQ(summary.notes, record.notes);
}

}  // namespace
}  // namespace esodiff::test
