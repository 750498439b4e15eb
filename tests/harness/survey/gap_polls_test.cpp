#include "harness/survey/gap_polls.hpp"

#include <gmock/gmock.h>

#include "harness/survey/matrix.hpp"
#include "oracles/interrupt.hpp"
#include "tests/harness/survey/survey_fixture.hpp"

namespace esodiff::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

TEST_F(SurveyTest, OthersInAGapAreGroupedByWhatTheyDo) {
  const auto ending_input_with = [](char byte) {
    return Habits{
        .take_input = [=](const std::string& input) { return input + std::string(100'000, byte); }};
  };
  const Survey survey =
      survey_of({ending_input_with('a'), ending_input_with('b'), ending_input_with('a'), {}});
  const QuestionRow first = matrix_of(survey, {}).questions.front();
  EXPECT_EQ(language_->questions[first.question].id, "eof");
  EXPECT_THAT(first.answers, ElementsAre("other A", "other B", "other A", testing::Ne("other")));
  EXPECT_EQ(survey.status(), exit_status::nothing_wrong);
}

TEST_F(SurveyTest, AGapThatThereIsNoTimeToPollIsNamed) {
  const Survey survey = unchecked_survey_of({Habits()});
  const std::size_t eof = question_named(*language_, "eof");
  survey.subjects[0].pairing->dossier->lock()->others[eof] = {Case(*language_, "+,.")};
  std::vector<std::string> notes;
  EXPECT_EQ(poll_gaps(survey, notes).size(), 1U);
  const Deadline passed(-1);
  EXPECT_THAT(poll_gaps(survey, notes), IsEmpty());
  EXPECT_THAT(notes, ElementsAre(HasSubstr("answers to eof")));
}

}  // namespace
}  // namespace esodiff::test
