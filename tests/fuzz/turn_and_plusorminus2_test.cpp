// What judging another interpreter needs from these two languages: probes, and cases for rules.
#include <gmock/gmock.h>

#include <set>

#include "fuzz/toolkit.hpp"
#include "interpreters/plusorminus2/language.hpp"
#include "interpreters/turn/language.hpp"
#include "oracles/foresight.hpp"
#include "oracles/rule_use.hpp"
#include "tests/support/printers.hpp"

namespace esodiff::turn_and_plusorminus2 {
namespace {

struct Variant {
  const Language* language;
  Readings readings;

  [[nodiscard]] Case probe(const Script& script, std::string input = {}) const {
    Case test_case(*language, toolkit_of(*language).write_probe(script, readings).value(),
                   std::move(input));
    test_case.readings = readings;
    return test_case;
  }
};

void PrintTo(const Variant& variant, std::ostream* out) {
  *out << variant.language->name
       << testing::PrintToString(variant.language->describe(variant.readings));
}

Variant turn_with(Readings readings = {}) { return {&turn::language(), readings}; }
Variant plusorminus2_with(Readings readings = {}) { return {&plusorminus2::language(), readings}; }

class TurnOrPlusOrMinus : public testing::TestWithParam<Variant> {
 protected:
  const Outcome& run_without_gaps(const Case& test_case) {
    const Foresight& foresight = foreseer_.run(test_case);
    EXPECT_EQ(foresight.first_among(gaps_of(language_)), nullptr) << test_case;
    return foresight.outcome;
  }

  const Language& language_ = *GetParam().language;
  Foreseer foreseer_{language_};
};

TEST_P(TurnOrPlusOrMinus, AProbeWritesItsTextAtAnySize) {
  for (const std::string text : {"", "A", "A longer text,\nover\x7f two lines.\n"}) {
    for (const auto& [width, height] : {std::pair(0, 0), {1100, 0}, {0, 1100}, {90, 30}}) {
      const Case probe =
          GetParam().probe({.acts = {text.begin(), text.end()}, .width = width, .height = height});
      const Outcome& outcome = run_without_gaps(probe);
      EXPECT_EQ(outcome.status, Status::halted);
      EXPECT_EQ(outcome.output, text);
      EXPECT_GE(Grid(probe.program).width(), width);
      EXPECT_GE(Grid(probe.program).height(), height);
    }
  }
}

TEST_P(TurnOrPlusOrMinus, AProbeRepeatsItsText) {
  const Case probe = GetParam().probe({U"ab", Script::End::repeat});
  const Outcome& outcome = run_without_gaps(probe);
  EXPECT_EQ(outcome.status, Status::limit);
  EXPECT_THAT(outcome.output, testing::StartsWith("abababab"));
}

TEST_P(TurnOrPlusOrMinus, CasesForRulesEndReachNoGapAndShowEveryRule) {
  constexpr int cases = 600;
  const std::unique_ptr<Generator> generator = toolkit_of(language_).make_generator();
  RuleUse use(language_);
  std::set<std::string_view> unshown;
  for (const Rule& rule : language_.rules) {
    unshown.insert(rule.id);
  }
  Random random(11);
  int usable = 0;
  for (int index = 0; index < cases; ++index) {
    Case test_case(language_);
    test_case.readings = GetParam().readings;
    generator->generate(random, Audience::rules, test_case);
    const Foresight& foresight = foreseer_.run(test_case);
    if (foresight.outcome.status == Status::limit ||
        foresight.first_among(gaps_of(language_)) != nullptr) {
      continue;
    }
    ++usable;
    std::set<std::size_t> applied;
    for (const Application& application : use.run(test_case)) {
      applied.insert(application.rule);
    }
    for (const std::size_t rule : applied) {
      if (unshown.contains(language_.rules[rule].id) && use.shows({rule})) {
        unshown.erase(language_.rules[rule].id);
      }
    }
  }
  EXPECT_GE(usable, cases * 97 / 100);
  EXPECT_THAT(unshown, testing::IsEmpty());
}

INSTANTIATE_TEST_SUITE_P(
    Readings, TurnOrPlusOrMinus,
    testing::Values(turn_with(), turn_with(turn::language().profile("turn-java")),
                    turn_with(Readings()
                                  .choose(turn::BitOrder::lsb)
                                  .choose(turn::CellRead::keeps)
                                  .choose(turn::StraightAtWall::dies)
                                  .choose(turn::SpawnMoves::next_cycle)
                                  .choose(turn::InputForm::digits)),
                    plusorminus2_with(),
                    plusorminus2_with(Readings()
                                          .choose(plusorminus2::FinalNewline::opens_row)
                                          .choose(plusorminus2::ColumnsMeasured::stripped))));

TEST(TurnProbe, EchoesEachByteWhereTheScriptSays) {
  const std::u32string acts{U'<', Script::echo, Script::echo, U'-', Script::echo, U'>'};
  for (const turn::BitOrder order : {turn::BitOrder::msb, turn::BitOrder::lsb}) {
    const Variant variant = turn_with(Readings().choose(order));
    EXPECT_EQ(run_reference(variant.probe({acts}, "x\xff\n")).output, "<x\xff-\n>");
    EXPECT_EQ(run_reference(variant.probe({acts}, "x")).output, "<x->");
  }
}

TEST(PlusOrMinusProbe, FailsAfterItsText) {
  const Outcome outcome = run_reference(plusorminus2_with().probe({U"ok", Script::End::fail}));
  EXPECT_EQ(outcome.status, Status::error);
  EXPECT_EQ(outcome.output, "ok");
}

}  // namespace
}  // namespace esodiff::turn_and_plusorminus2
