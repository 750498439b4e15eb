#include "harness/diagnosis/diagnosis.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

class DiagnosisTest : public testing::Test {
 protected:
  Verdict diagnose(const Pairing& pairing, const std::string& program, double seconds = 600) {
    Judge judge = pairing.make_judge();
    return Diagnosis(pairing, judge, book_, seconds)
        .of_difference(sighting_of(pairing, Case(language_, program)), true);
  }

  const Language& language_ = find_language("brainfuck");
  Pairing faulty_ = unstudied(stranger(language_, {.broken_rules = {{"decrement"}}}));
  FindingBook book_;
};

TEST_F(DiagnosisTest, OneBugIsOneSmallLocatedFinding) {
  EXPECT_EQ(diagnose(faulty_, "+++>++++>++-.<<."), Verdict::differed);
  EXPECT_EQ(diagnose(faulty_, "++++[-]+."), Verdict::differed);
  const std::vector<Finding> findings = book_.findings();
  ASSERT_EQ(findings.size(), 1U);
  EXPECT_EQ(findings[0].count, 2U);
  EXPECT_LE(findings[0].test_case.program.size(), 4U);
  EXPECT_EQ(findings[0].departure.value().rule, "decrement");
}

TEST_F(DiagnosisTest, ANumberTooNarrowBothWaysIsOneFinding) {
  const Language& clockwise = find_language("clockwise");
  const Habits narrow{
      .broken_rules = {{"increment", [](const Situation& now) { return now.value >= 127; }},
                       {"decrement", [](const Situation& now) { return now.value <= -127; }}}};
  const Pairing pairing = unstudied(stranger(clockwise, narrow));
  Judge judge = pairing.make_judge();
  for (const char count : {'+', '-'}) {
    const Case ring(clockwise,
                    std::string(128, count) + ";;;;;;;R\nR" + std::string(134, ' ') + "R\n");
    Diagnosis(pairing, judge, book_, 600).of_difference(sighting_of(pairing, ring), true);
  }
  ASSERT_EQ(book_.findings().size(), 1U);
  EXPECT_EQ(book_.findings()[0].departure.value().rule, "increment");
  EXPECT_EQ(book_.findings()[0].count, 2U);
}

TEST_F(DiagnosisTest, AForkWhoseProbesMetTheBugIsOpenAgain) {
  const Language& clockwise = find_language("clockwise");
  Pairing pairing = unstudied(stranger(clockwise, {.broken_rules = {{"increment"}}}));
  const Case counts(clockwise, "+;;;R\n;   ;\nR;;;R\n");
  const std::size_t spoilt = question_named(clockwise, "home-cell");
  const std::size_t sound = question_named(clockwise, "input-bits");
  pairing.inference.probes = {{spoilt, {counts}}, {sound, {Case(clockwise, " R\nRR\n")}}};
  Judge judge = pairing.make_judge();
  ASSERT_FALSE(judge.terms().open[spoilt]);
  Diagnosis(pairing, judge, book_, 600).of_difference(sighting_of(pairing, counts), true);
  EXPECT_TRUE(pairing.make_judge().terms().open[spoilt]);
  EXPECT_FALSE(pairing.make_judge().terms().open[sound]);
}

TEST_F(DiagnosisTest, WithoutTimeToReduceAFindingIsKeptAsItCame) {
  diagnose(faulty_, "+++>++-.", 0);
  EXPECT_EQ(book_.findings().at(0).test_case.program, "+++>++-.");
  EXPECT_FALSE(book_.findings().at(0).departure);
}

TEST_F(DiagnosisTest, ABugPastAGapIsAFindingIfItCanDoWithoutTheGap) {
  Judge judge = faulty_.make_judge();
  EXPECT_EQ(Diagnosis(faulty_, judge, book_, 600)
                .of_difference_past_gap(sighting_of(faulty_, Case(language_, ",>++-."))),
            Verdict::differed);
  EXPECT_TRUE((consulted_questions(book_.findings().at(0).test_case) & gaps_of(language_)).none());
  EXPECT_TRUE(faulty_.dossier->lock()->others.empty());
}

}  // namespace
}  // namespace esodiff::test
