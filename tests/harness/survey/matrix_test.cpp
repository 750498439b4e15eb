#include "harness/survey/matrix.hpp"

#include <gmock/gmock.h>

#include <algorithm>

#include "tests/harness/survey/survey_fixture.hpp"

namespace esodiff::test {
namespace {

using testing::ElementsAre;

TEST_F(SurveyTest, ReadingsSplitThemAndAreNoDispute) {
  language_ = &find_language("clockwise");
  const auto taking = [&](const std::vector<std::string>& choices) {
    return Habits{.readings = readings_taking(*language_, choices)};
  };
  const Survey survey =
      survey_of({taking({"input-bits=8", "edge=halt"}), taking({"input-bits=8", "edge=wrap"}), {}});
  EXPECT_EQ(survey.status(), exit_status::nothing_wrong);
  const Matrix matrix = matrix_of(survey, ruled_out_on_record(*language_));
  EXPECT_EQ(std::ranges::count_if(matrix.questions, &QuestionRow::is_split), 2);
  EXPECT_THAT(matrix.questions[0].answers, ElementsAre("halt", "wrap", "error"));
  EXPECT_EQ(matrix.questions[0].majority(), nullptr);
  const QuestionRow& bits = matrix.questions[1];
  EXPECT_EQ(bits.majority()->answer, "8");
  EXPECT_THAT(bits.majority()->ruled_out_by, testing::Contains("clockwise/cat.cw"));
  EXPECT_NE(bits.parties[0].result, bits.parties[1].result);
}

}  // namespace
}  // namespace esodiff::test
