#include "harness/store/finding.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"

namespace esodiff::test {
namespace {

using testing::ElementsAre;

Finding finding_caused_by(std::set<std::string> cause, std::uint64_t count = 1) {
  return {.test_case = Case(find_language("brainfuck")), .cause = std::move(cause), .count = count};
}

TEST(Finding, ItsIdFollowsTheCauseAndTheOracleButNotTheCase) {
  const Finding finding = finding_caused_by({"+"});
  Finding other = finding;
  other.test_case.program = "++.";
  EXPECT_EQ(other.id(), finding.id());
  other.oracle.command = {"./other"};
  EXPECT_NE(other.id(), finding.id());
  EXPECT_NE(finding_caused_by({"-"}).id(), finding.id());
}

TEST(Finding, LocatedOnesGroupByTheirRuleAlone) {
  Finding one = finding_caused_by({"+"});
  Finding other = finding_caused_by({"-"});
  one.departure = other.departure = Departure{"write"};
  EXPECT_EQ(one.id(), other.id());
  EXPECT_TRUE(one.covers(other));
  other.cause = one.cause;
  other.departure->rule = "read";
  EXPECT_FALSE(one.covers(other));
}

TEST(Finding, FoldingAddsUpCountsAndPutsTheExplainedLast) {
  Finding explained = finding_caused_by({"eof=zero"});
  explained.explained_by = {"eof=zero"};
  const std::vector<Finding> folded =
      fold_by_cause({explained, finding_caused_by({"+", "."}, 2), finding_caused_by({"+"}, 3)});
  ASSERT_EQ(folded.size(), 2U);
  EXPECT_THAT(folded[0].cause, ElementsAre("+"));
  EXPECT_EQ(folded[0].count, 5U);
  EXPECT_EQ(folded[1].id(), explained.id());
}

}  // namespace
}  // namespace esodiff::test
