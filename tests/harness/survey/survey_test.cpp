// Whole surveys of interpreters that cost no process.
#include "harness/survey/survey.hpp"

#include <gmock/gmock.h>

#include "harness/survey/matrix.hpp"
#include "tests/harness/survey/survey_fixture.hpp"

namespace esodiff::test {
namespace {

using testing::ElementsAre;
using testing::UnorderedElementsAre;

TEST_F(SurveyTest, TwoThatShareADepartureMakeOneDisputeHoweverTheyTalk) {
  Habits talkative = breaking("decrement");
  talkative.title = "Welcome to my interpreter\n";
  const Survey survey = survey_of({breaking("decrement"), {}, talkative});
  ASSERT_EQ(survey.disputes.size(), 1U);
  EXPECT_THAT(sides_in(survey.disputes[0]), ElementsAre(Members{0, 2}, Members{1}));
  EXPECT_TRUE(survey.disputes[0].camps[1].is_with_reference);
  EXPECT_LE(survey.disputes[0].test_case.program.size(), 4U);
  const RuleRow first = matrix_of(survey, {}).rules.front();
  EXPECT_EQ(first.rule->id, "decrement");
  EXPECT_THAT(first.verdicts, ElementsAre("DISPUTED", "GOOD", "DISPUTED"));
  EXPECT_EQ(survey.status(), exit_status::findings);
}

TEST_F(SurveyTest, EachCauseIsADisputeAndOneAloneHasABug) {
  language_ = &find_language("clockwise");
  cases_ = 300;
  const auto when_negative = [](const Situation& now) { return now.value.value_or(0) < 0; };
  const Habits both{.broken_rules = {{"turn-unless-zero", when_negative}, {"read-keeps-rest"}}};
  const Survey survey = survey_of({both, both, breaking("input-repeats")});
  ASSERT_EQ(survey.subjects[0].summary.findings.size(), 2U);
  ASSERT_EQ(survey.disputes.size(), 2U);
  EXPECT_THAT((std::vector{survey.disputes[0].rule->id, survey.disputes[1].rule->id}),
              UnorderedElementsAre("turn-unless-zero", "read-keeps-rest"));
  ASSERT_FALSE(survey.subjects[2].summary.findings.empty());
  EXPECT_FALSE(survey.is_disputed({2, 0}));
}

}  // namespace
}  // namespace esodiff::test
