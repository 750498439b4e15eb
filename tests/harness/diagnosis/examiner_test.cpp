#include "harness/diagnosis/examiner.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/faulty_oracle.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

class ExaminerTest : public testing::Test {
 protected:
  Verdict examine(const Pairing& pairing, const std::string& program,
                  const std::string& input = {}) {
    Case test_case(language_, program, input);
    return Examiner(pairing, book_, 600).examine(test_case, {"file"}, tally_);
  }

  const Language& language_ = find_language("brainfuck");
  std::size_t eof_ = question_named(language_, "eof");
  FindingBook book_;
  Tally tally_;
};

TEST_F(ExaminerTest, CountsACaseOnlyForTheRulesThatItShows) {
  const Pairing pairing = unstudied(stranger(language_));
  EXPECT_EQ(examine(pairing, "++.-"), Verdict::agreed);
  EXPECT_EQ(pairing.note().rule_cases.at("increment"), 1U);
  EXPECT_EQ(pairing.note().rule_cases.at("decrement"), 0U);
  EXPECT_EQ(tally_.compared, 1U);
}

TEST_F(ExaminerTest, CountsOnlyWhatWasCompared) {
  Pairing pairing = unstudied(stranger(language_));
  EXPECT_EQ(examine(pairing, "+[]"), Verdict::inconclusive);
  pairing.knows_input = false;
  EXPECT_EQ(examine(pairing, ",.", "a"), Verdict::skipped);
  EXPECT_EQ(std::tuple(tally_.compared, tally_.inconclusive, tally_.skipped), std::tuple(0, 1, 1));
}

TEST_F(ExaminerTest, OneMismatchWithdrawsAGapsValueAndIsNoBug) {
  // The first read past the end is as in the standard, and the second is not.
  const std::string at_end = run_reference(Case(language_, ",.")).output;
  const Pairing pairing = unstudied(stranger(
      language_, {.take_input = [&](const std::string& input) { return input + at_end + "*"; }}));
  EXPECT_EQ(examine(pairing, ",+."), Verdict::agreed);
  EXPECT_NE(pairing.note().inferred.at("eof"), "other");
  EXPECT_EQ(examine(pairing, ",,+."), Verdict::inconclusive);
  EXPECT_EQ(pairing.note().inferred.at("eof"), "other");
  EXPECT_TRUE(book_.findings().empty());
}

TEST_F(ExaminerTest, OutputBeforeAGapStillCounts) {
  const Pairing pairing = unstudied(stranger(language_, {.broken_rules = {{"decrement"}}}));
  pairing.dossier->lock()->others[eof_] = {Case(language_, ",.")};
  EXPECT_EQ(examine(pairing, ",++-."), Verdict::inconclusive);
  EXPECT_EQ(examine(pairing, "++-.,"), Verdict::differed);
}

TEST_F(ExaminerTest, ASignalIsABugInAGapToo) {
  const Pairing pairing =
      unstudied(with_mistake(stranger(language_), [&](const Case& one, const auto& sound) {
        return consulted_questions(one)[eof_] ? Answer{AnswerKind::crash, {Status::error}}
                                              : sound(one);
      }));
  EXPECT_EQ(examine(pairing, "+.,."), Verdict::differed);
  EXPECT_EQ(book_.findings().at(0).kind, Kind::crash);
  EXPECT_FALSE(book_.findings().at(0).departure);
}

TEST_F(ExaminerTest, BreakingAPinnedReadingIsAFindingThatNamesIt) {
  const Readings theirs = readings_taking(language_, {"eof=error"});
  Pairing pairing = unstudied(stranger(language_, {theirs}));
  pairing.inference.readings = theirs;
  pairing.dossier->lock()->terms.open.reset(eof_);
  EXPECT_EQ(examine(pairing, "+.,+."), Verdict::differed);
  EXPECT_THAT(book_.findings().at(0).explained_by, testing::ElementsAre("eof=error"));
}

}  // namespace
}  // namespace esodiff::test
