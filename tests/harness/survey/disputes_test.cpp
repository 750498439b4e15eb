#include "harness/survey/disputes.hpp"

#include <gmock/gmock.h>

#include "tests/harness/survey/survey_fixture.hpp"

namespace esodiff::test {
namespace {

using testing::IsEmpty;

TEST_F(SurveyTest, FindingsThatWereLocatedDifferentlyAreStillOneDispute) {
  Survey survey = survey_of({breaking("decrement"), breaking("decrement")});
  Finding& other = survey.subjects[1].summary.findings.at(0).finding;
  other.test_case.program = ">++-.";
  other.departure->rule = "increment";
  survey.disputes.clear();
  static_cast<void>(settle_disputes(survey));
  ASSERT_EQ(survey.disputes.size(), 1U);
  EXPECT_EQ(survey.disputes[0].findings.size(), 2U);
}

TEST_F(SurveyTest, TwoBugsThatSpoilOneProgramAlikeAreNoDispute) {
  Survey survey = survey_of({breaking("decrement"), breaking("left")});
  // Both write 2 here, where 1 is right.
  survey.subjects[0].summary.findings.at(0).finding.test_case.program = "++->++<.";
  survey.disputes.clear();
  static_cast<void>(settle_disputes(survey));
  EXPECT_THAT(survey.disputes, IsEmpty());
}

TEST_F(SurveyTest, OneWhoseOwnCheckMissedItGetsTheFindingToo) {
  Survey survey = survey_of({breaking("decrement"), breaking("decrement")});
  survey.subjects[1].summary.findings.clear();
  survey.subjects[1].pairing->dossier->lock()->leads.clear();
  survey.disputes.clear();
  follow_up(survey, settle_disputes(survey), Store(folder_.path()));
  ASSERT_EQ(survey.subjects[1].summary.findings.size(), 1U);
  EXPECT_TRUE(survey.is_disputed({1, 0}));
}

}  // namespace
}  // namespace esodiff::test
