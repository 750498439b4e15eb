#include "oracles/judge.hpp"

#include <gtest/gtest.h>

#include "interpreters/registry.hpp"
#include "oracles/engine_oracle.hpp"
#include "oracles/explain.hpp"
#include "tests/support/faulty_oracle.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

TEST(Compare, SeesEveryPartOfAnOutcomeInProcess) {
  const Outcome halted{.status = Status::halted};
  EXPECT_EQ(compare(halted, halted), std::nullopt);
  const std::vector<std::pair<Kind, void (*)(Outcome&)>> changes{
      {Kind::status, [](Outcome& it) { it.status = Status::limit; }},
      {Kind::output, [](Outcome& it) { it.output = "a"; }},
      {Kind::output, [](Outcome& it) { it.state.leftover_bits = "0"; }},
      {Kind::steps, [](Outcome& it) { ++it.steps; }},
      {Kind::input, [](Outcome& it) { ++it.input_consumed; }},
      {Kind::state, [](Outcome& it) { ++it.fault.at.x; }},
      {Kind::state, [](Outcome& it) { it.state.pcs.emplace_back(); }},
      {Kind::state, [](Outcome& it) { it.state.registers.push_back(0); }},
      {Kind::state, [](Outcome& it) { it.state.memory.emplace_back(); }}};
  for (const auto& [kind, change] : changes) {
    Outcome changed = halted;
    change(changed);
    EXPECT_EQ(compare(halted, changed), kind) << name_of(kind);
  }
}

Verdict verdict_on(const Outcome& expected, const Outcome& actual) {
  return weigh(expected, {.outcome = actual}, Visibility::output).verdict;
}

TEST(Weigh, HoldsAnEndedProgramToItsStatusAndOutput) {
  EXPECT_EQ(verdict_on({Status::halted, "ab", 5}, {Status::halted, "ab"}), Verdict::agreed);
  EXPECT_EQ(verdict_on({Status::invalid}, {Status::error}), Verdict::agreed);
  EXPECT_EQ(verdict_on({Status::halted, "ab"}, {Status::halted, "a"}), Verdict::differed);
  EXPECT_EQ(verdict_on({Status::halted, "ab"}, {Status::error, "ab"}), Verdict::differed);
  EXPECT_EQ(verdict_on({Status::halted, "ab"}, {Status::limit, "ab"}), Verdict::differed);
}

TEST(Weigh, HoldsAnEndlessProgramToItsBeginning) {
  EXPECT_EQ(verdict_on({Status::limit, "abc"}, {Status::limit, "a"}), Verdict::agreed);
  EXPECT_EQ(verdict_on({Status::limit, "abc"}, {Status::limit, "abcd"}), Verdict::agreed);
  EXPECT_EQ(verdict_on({Status::limit, "abc"}, {Status::limit, "ax"}), Verdict::differed);
  EXPECT_EQ(verdict_on({Status::limit, "abc"}, {Status::limit, ""}), Verdict::inconclusive);
  EXPECT_EQ(verdict_on({Status::limit, ""}, {Status::limit, ""}), Verdict::inconclusive);
}

TEST(Judge, ACaseThatTheOracleSkipsIsNoAgreement) {
  const Language& turn = find_language("turn");
  Judge judge(with_mistake(profile_oracle(turn, {}), [](const Case&, const auto&) {
    return Answer{.conduct = AnswerKind::skipped, .outcome = {Status::halted}};
  }));
  EXPECT_EQ(judge.judge(Case(turn, ">")).verdict, Verdict::skipped);
}

TEST(Judge, ClaimingThatAnEndlessProgramHaltsIsADifference) {
  const Language& wheel = find_language("plusorminus2");
  Judge judge(with_mistake(profile_oracle(wheel, {}), [](const Case&, const auto&) {
    return Answer{.outcome = {Status::halted}};
  }));
  const Judgement judgement = judge.judge(Case(wheel, "><", "", 100));
  EXPECT_EQ(judgement.verdict, Verdict::differed);
  EXPECT_EQ(judgement.kind, Kind::status);
}

TEST(Judge, AListingOfALongProgramIsNotCutOffAndTakenForOutput) {
  const Language& wheel = find_language("plusorminus2");
  const Case long_one(wheel, std::string(5000, '>') + "+-");
  Judge judge(stranger(wheel, {.label = "Program: " + long_one.program + "\nOutput: "}));
  judge.terms().conventions.label = "{lines} ";
  EXPECT_EQ(judge.judge(long_one, Patience::brief).verdict, Verdict::agreed);
}

TEST(Judge, WritingInASilentLoopIsADifference) {
  const Language& wheel = find_language("plusorminus2");
  Judge judge(with_mistake(profile_oracle(wheel, {}), [](const Case&, const auto&) {
    return Answer{.outcome = {Status::limit, "noise"}};
  }));
  EXPECT_EQ(judge.judge(Case(wheel, "><", "", 100)).verdict, Verdict::differed);
}

TEST(Judge, PastAnOpenGapAnythingGoesButBeforeItNothing) {
  const Language& language = find_language("brainfuck");
  Judge judge(stranger(language, {.broken_rules = {{"decrement"}}}));
  const Case after(language, "+.,>+-.");
  EXPECT_EQ(judge.judge(after).verdict, Verdict::differed);
  judge.terms().open = gaps_of(language);
  const Judgement judgement = judge.judge(after);
  EXPECT_EQ(judgement.verdict, Verdict::inconclusive);
  EXPECT_TRUE(judgement.parts_past_gap);
  EXPECT_EQ(judge.judge(Case(language, "++-.,")).verdict, Verdict::differed);
}

TEST(Judge, AnOpenForkAllowsItsValuesAndNoOther) {
  const Language& language = find_language("clockwise");
  const auto verdict_with = [&](const Habits& habits, QuestionSet open) {
    Judge judge(stranger(language, habits));
    judge.terms().open = open;
    return judge.judge(case_writing(language, "_", "a")).verdict;
  };
  const Habits eight{readings_taking(language, {"input-bits=8"})};
  const QuestionSet fork = QuestionSet().set(question_named(language, "input-bits"));
  EXPECT_EQ(verdict_with(eight, {}), Verdict::differed);
  EXPECT_EQ(verdict_with(eight, fork), Verdict::inconclusive);
  EXPECT_EQ(verdict_with({.broken_rules = {{"read"}}}, fork), Verdict::differed);
}

TEST(Judge, AStepCapExcusesOnlyGivingUpOnALongRun) {
  const Language& language = find_language("brainfuck");
  const Case long_run(language, "+." + std::string(3000, '>') + "+.");
  const auto verdict_with = [&](const Habits& habits, const Case& test_case) {
    Judge judge(stranger(language, habits));
    judge.terms().conventions.step_cap = 2000;
    return judge.judge(test_case).verdict;
  };
  EXPECT_EQ(verdict_with({.step_cap = 2000}, long_run), Verdict::inconclusive);
  EXPECT_EQ(verdict_with({.title = "x", .step_cap = 2000}, long_run), Verdict::differed);
  EXPECT_EQ(verdict_with({.step_cap = 2}, Case(language, "+.+.")), Verdict::differed);
}

TEST(Judge, TwoBuildsAreEachHeardInTheirOwnWay) {
  const Language& language = find_language("brainfuck");
  const OracleSource older = stranger(language, {.title = "Old\n", .broken_rules = {{"left"}}});
  const auto verdict_with = [&](const Habits& habits) {
    Judge judge(stranger(language, habits), &older);
    judge.terms() = {{.title = "New\n"}, {.title = "Old\n"}};
    return judge.judge(Case(language, "+>++<.")).verdict;
  };
  EXPECT_EQ(verdict_with({.title = "New\n", .broken_rules = {{"left"}}}), Verdict::agreed);
  EXPECT_EQ(verdict_with({.title = "New\n"}), Verdict::differed);
}

TEST(Explain, NamesOnlyTheReadingsThatMatter) {
  const Language& turn = find_language("turn");
  const Readings theirs = turn.profile("turn-java");
  Runner reference(turn.make_reference);
  const auto explanation = explain(reference, Case(turn, "N>/O.<"), theirs, Visibility::bits);
  ASSERT_TRUE(explanation);
  EXPECT_EQ(turn.describe(mixed({}, theirs, explanation->needed)),
            std::vector<std::string>{"cell-order=listed"});
  EXPECT_FALSE(explain(reference, Case(turn, ">/N"), theirs, Visibility::bits));
}

}  // namespace
}  // namespace esodiff::test
