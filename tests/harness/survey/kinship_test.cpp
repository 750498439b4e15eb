#include "harness/survey/kinship.hpp"

#include <gmock/gmock.h>

#include "tests/harness/survey/survey_fixture.hpp"

namespace esodiff::test {
namespace {

using testing::ElementsAre;

using Kinship = SurveyTest;

TEST_F(Kinship, ANeighbourEndsAndReachesNoNewGap) {
  const Case origin(*language_, "+,.");
  EXPECT_TRUE(stays_as_clear_as(origin, Case(*language_, ",++.")));
  EXPECT_FALSE(stays_as_clear_as(origin, Case(*language_, "+.<")));
  EXPECT_FALSE(stays_as_clear_as(origin, Case(*language_, "+[]", "", 100)));
}

TEST_F(Kinship, AlliesGoWrongInTheSameWay) {
  Survey survey =
      unchecked_survey_of({breaking("decrement"), breaking("write"), breaking("decrement")});
  const Case origin(*language_, "++-.");
  survey.subjects[0].summary.findings.push_back({sighting_of(*survey.subjects[0].pairing, origin)});
  Panel panel(survey, Panel::Gaps::open);
  const std::vector<Reply> replies = panel.ask_all(origin, Patience::usual);
  ASSERT_TRUE(replies[1].departs());
  EXPECT_THAT(find_kin(survey, panel, {0, 0}, replies[0], {replies[1], replies[2]}).allies,
              ElementsAre(0, 2));
}

TEST_F(Kinship, ACoincidenceThatEditsKeepMakesNoAlly) {
  Survey survey =
      unchecked_survey_of({breaking("decrement"), breaking("left"), breaking("decrement")});
  const Case origin(*language_, "++->++<.");
  survey.subjects[0].summary.findings.push_back({sighting_of(*survey.subjects[0].pairing, origin)});
  Panel panel(survey, Panel::Gaps::open);
  const std::vector<Reply> replies = panel.ask_all(origin, Patience::usual);
  ASSERT_TRUE(answer_alike(replies[0], replies[1]));
  for (survey.seed = 1; survey.seed <= 12; ++survey.seed) {
    EXPECT_THAT(find_kin(survey, panel, {0, 0}, replies[0], {replies[1], replies[2]}).allies,
                ElementsAre(0, 2))
        << "seed " << survey.seed;
  }
}

}  // namespace
}  // namespace esodiff::test
