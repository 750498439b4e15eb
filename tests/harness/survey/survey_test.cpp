// Whole surveys of interpreters that cost no process.
#include "harness/survey/survey.hpp"

#include <gmock/gmock.h>

#include <algorithm>

#include "harness/survey/disputes.hpp"
#include "harness/survey/matrix.hpp"
#include "interpreters/registry.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::UnorderedElementsAre;

class SurveyTest : public testing::Test {
 protected:
  Survey survey_of(const std::vector<Habits>& all) {
    std::vector<Entrant> entrants;
    for (const Habits& habits : all) {
      OracleSource source = stranger(*language_, habits);
      source.spec.command = {std::to_string(entrants.size())};
      entrants.push_back({source.spec.command[0], [source] { return studied(source); }});
    }
    return run_survey(*language_, entrants, {.command = "survey", .cases = cases_, .seed = 1},
                      {folder_.path()}, [](const std::string&) {});
  }

  static std::vector<Members> sides_in(const Dispute& dispute) {
    std::vector<Members> sides;
    std::ranges::transform(dispute.camps, std::back_inserter(sides), &Camp::members);
    return sides;
  }

  static Habits breaking(std::string_view rule) { return {.broken_rules = {{rule}}}; }

  const Language* language_ = &find_language("brainfuck");
  std::uint64_t cases_ = 60;
  TemporaryFolder folder_;
};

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

TEST(RuledOut, TheRecordIsWhatThePublishedExamplesGive) {
  if (!examples_folder()) {
    GTEST_SKIP() << no_examples;
  }
  const Language& language = find_language("clockwise");
  EXPECT_EQ(ruled_out_on_record(language), ruled_out_by(language, *examples_folder()));
}

}  // namespace
}  // namespace esodiff::test
