#include "oracles/foresight.hpp"

#include <gtest/gtest.h>

#include "interpreters/registry.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

TEST(Foresight, TellsWhereAProgramReadsAndFirstMeetsAQuestion) {
  const Language& language = find_language("brainfuck");
  const std::size_t eof = question_named(language, "eof");
  Foreseer foreseer(language);
  const Case test_case(language, ",..,.,", "a");
  const Foresight& foresight = foreseer.run(test_case);
  ASSERT_EQ(foresight.reads.size(), 3U);
  EXPECT_EQ(foresight.reads[0].written, 0U);
  EXPECT_EQ(foresight.reads[1].written, 2U);
  EXPECT_EQ(foresight.reads[1].consumed, 1U);
  const Foresight::Consultation* gap = foresight.first_among(gaps_of(language));
  ASSERT_NE(gap, nullptr);
  EXPECT_EQ(gap->question, eof);
  EXPECT_EQ(gap->written, 2U);
  EXPECT_EQ(foresight.first_among(~QuestionSet().set(eof)), nullptr);
}

TEST(Foresight, GoesOnPastTheBudgetAndForgetsTheLastCase) {
  const Language& language = find_language("brainfuck");
  Foreseer foreseer(language);
  const Case reading(language, "+++,", "", 2);
  EXPECT_EQ(foreseer.run(reading).outcome.status, Status::limit);
  EXPECT_TRUE(foreseer.foresight().reads.empty());
  EXPECT_EQ(foreseer.run_to(100).reads.size(), 1U);
  const Case plain(language, "+.");
  EXPECT_TRUE(foreseer.run(plain).reads.empty());
  EXPECT_TRUE(foreseer.foresight().consulted.none());
}

TEST(Foresight, GapsForksAndQuirksAreApart) {
  const Language& language = find_language("clockwise");
  EXPECT_TRUE(gaps_of(language)[question_named(language, "edge")]);
  EXPECT_FALSE(gaps_of(language)[question_named(language, "input-bits")]);
  EXPECT_EQ(quirks_of(language), QuestionSet()
                                     .set(question_named(language, "question-turns"))
                                     .set(question_named(language, "past-row-end")));
}

}  // namespace
}  // namespace esodiff::test
