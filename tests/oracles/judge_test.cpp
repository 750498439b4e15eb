#include "oracles/judge.hpp"

#include <gtest/gtest.h>

#include "interpreters/registry.hpp"
#include "oracles/engine_oracle.hpp"
#include "oracles/explain.hpp"
#include "tests/support/faulty_oracle.hpp"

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

TEST(Judge, WritingInASilentLoopIsADifference) {
  const Language& wheel = find_language("plusorminus2");
  Judge judge(with_mistake(profile_oracle(wheel, {}), [](const Case&, const auto&) {
    return Answer{.outcome = {Status::limit, "noise"}};
  }));
  EXPECT_EQ(judge.judge(Case(wheel, "><", "", 100)).verdict, Verdict::differed);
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
