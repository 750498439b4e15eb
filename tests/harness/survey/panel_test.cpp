#include "harness/survey/panel.hpp"

#include <gmock/gmock.h>

#include "tests/harness/survey/survey_fixture.hpp"

namespace esodiff::test {
namespace {

using testing::ElementsAre;

using PanelTest = SurveyTest;

TEST_F(PanelTest, CampsAgainstTheReferenceComeFirstAndTheUnstudiedAreInNone) {
  Survey survey =
      unchecked_survey_of({{}, breaking("write"), breaking("decrement"), breaking("decrement")});
  survey.subjects.emplace_back();
  Panel panel(survey, Panel::Gaps::open);
  EXPECT_THAT(
      sides_in({.camps = camps_of(panel.ask_all(Case(*language_, "++-."), Patience::usual))}),
      ElementsAre(Members{2, 3}, Members{1}, Members{0}));
}

TEST_F(PanelTest, OnlyClosedGapsHoldASubjectPastOne) {
  const Survey survey = unchecked_survey_of({{readings_taking(*language_, {"eof=zero"})}});
  const Case test_case(*language_, "+.,+.");
  EXPECT_FALSE(Panel(survey, Panel::Gaps::open).ask(0, test_case).departs());
  EXPECT_TRUE(Panel(survey, Panel::Gaps::closed).ask(0, test_case).departs());
}

TEST_F(PanelTest, OutputThatAFailureLosesMakesNoOtherAnswer) {
  const Reply whole{.result = {Ending::fails, "ab"}};
  EXPECT_FALSE(answer_alike(whole, {.result = {Ending::fails, ""}}));
  EXPECT_TRUE(answer_alike(whole, {.result = {Ending::fails, ""}, .may_lose_output = true}));
}

}  // namespace
}  // namespace esodiff::test
