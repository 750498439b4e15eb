// What judging another Brainfuck interpreter needs: probes, idioms, and cases in and out of gaps.
#include "fuzz/toolkit.hpp"

#include <gmock/gmock.h>

#include <map>
#include <set>

#include "fuzz/cases.hpp"
#include "fuzz/reduce/reduce.hpp"
#include "interpreters/brainfuck/idioms.hpp"
#include "interpreters/brainfuck/language.hpp"
#include "oracles/foresight.hpp"
#include "oracles/rule_use.hpp"
#include "tests/support/printers.hpp"

namespace esodiff::brainfuck {
namespace {

const std::map<std::string_view, std::string_view> idiom_examples{
    {"[-]", "in a clear loop"},
    {"[>+<-]", "in a move loop"},
    {"[->+<<+>]", "in a copy loop"},
    {"[->++<]", "in a multiply loop"},
    {"[->-<]", "in a loop that subtracts its counter"},
    {"[+]", "in a loop that counts upward"},
    {"[->+<-]", "in a loop that steps by two or more"},
    {"[>+<]", "in a loop that leaves its counter alone"},
    {"[>]", "in a scan to the right"},
    {"[<]", "in a scan to the left"},
    {"[<<]", "in a scan by two or more cells"},
    {"[->]", "in a loop that changes cells as it travels"},
    {"[.,]", "in a loop that reads"},
    {"[.-]", "in a loop that writes"},
    {"[[-]]", "in a loop around another loop"},
    {"[[[[[[[[[]]]]]]]]]", "in a nest of 9 or more loops"},
    {"++", "in a run of 2 to 15"},
    {">>>>>>>>>>>>>>>>", "in a run of 16 to 127"},
    {"><", "in a run with its opposite"},
};

class BrainfuckToolkit : public testing::Test {
 protected:
  static Case probe(const Script& script, std::string input = {}) {
    return Case(language(), toolkit_of(language()).write_probe(script, {}).value(),
                std::move(input));
  }

  Case generated(Audience audience, const Readings& readings = {}) {
    Case test_case(language());
    test_case.readings = readings;
    generator_->generate(random_, audience, test_case);
    return test_case;
  }

  bool is_clear_of_gaps(const Case& test_case) {
    return foreseer_.run(test_case).first_among(gaps_of(language())) == nullptr;
  }

  Random random_{1};
  std::unique_ptr<Generator> generator_ = toolkit_of(language()).make_generator();
  Foreseer foreseer_{language()};
};

TEST(BrainfuckIdioms, AreNamedByWhatTheyDo) {
  for (const auto& [commands, idiom] : idiom_examples) {
    EXPECT_EQ(idioms_of(commands).front(), idiom) << commands;
    EXPECT_EQ(idioms_of(commands).back(), idiom) << commands;
  }
  EXPECT_THAT(idioms_of("]+.["), testing::Each(""));
  EXPECT_EQ(idioms_of("[[-]]")[3], "in a clear loop");
  EXPECT_EQ(idioms_of("[[-]]")[2], "");
  EXPECT_EQ(idioms_of("[.-]")[1], "in a loop that writes");
  EXPECT_EQ(idioms_of("[->" + std::string(128, '+') + "<]")[3], "in a run of 128 to 255");
}

TEST_F(BrainfuckToolkit, AProbeWritesItsTextAtAnySizeAndAsksNoQuestion) {
  for (const std::string text : {"", "A", "A longer text,\nover\x7f two lines.\n"}) {
    for (const auto& [width, height] : {std::pair(0, 0), {5000, 0}, {0, 5000}, {90, 30}}) {
      const Case test_case =
          probe({.acts = {text.begin(), text.end()}, .width = width, .height = height});
      const Foresight& seen = foreseer_.run(test_case);
      EXPECT_EQ(seen.outcome.status, Status::halted);
      EXPECT_EQ(seen.outcome.output, text);
      EXPECT_TRUE(seen.consulted.none()) << test_case;
      EXPECT_GE(Grid(test_case.program).width(), width);
      EXPECT_GE(Grid(test_case.program).height(), height);
    }
  }
}

TEST_F(BrainfuckToolkit, AProbeEchoesRepeatsAndFails) {
  const std::u32string acts{U'<', Script::echo, Script::echo, U'-', Script::echo};
  EXPECT_EQ(run_reference(probe({acts}, "xyz")).output, "<xy-z");
  EXPECT_EQ(probe({std::u32string{Script::echo}}).program, ",.");

  const Outcome repeated = run_reference(probe({acts, Script::End::repeat}, "abcdef"));
  EXPECT_EQ(repeated.status, Status::limit);
  EXPECT_THAT(repeated.output, testing::StartsWith("<ab-c<de-f"));

  Case failing = probe({U"ok", Script::End::fail});
  EXPECT_EQ(run_reference(failing).status, Status::error);
  EXPECT_EQ(run_reference(failing).output, "ok");
  failing.readings.choose(LeftEdge::clamp);
  EXPECT_EQ(run_reference(failing).output.size(), 3U);
}

TEST_F(BrainfuckToolkit, CasesForRulesHaltPrintAndReachNoGapUnderAnyReadings) {
  for (int index = 0; index < 1000; ++index) {
    const Case test_case =
        generated(Audience::rules, random_readings(random_, language(), Quirks::with));
    ASSERT_TRUE(is_clear_of_gaps(test_case)) << test_case;
    const Outcome outcome = run_reference(test_case);
    ASSERT_EQ(outcome.status, Status::halted) << test_case;
    ASSERT_NE(outcome.output, "") << test_case;
  }
}

TEST_F(BrainfuckToolkit, AFewCasesForRulesShowEveryRuleAndIdiom) {
  std::set<std::string_view> unshown{"in a run of 128 to 255", "in a run of 256 or more",
                                     "in a loop of 256 or more commands"};
  for (const auto& [commands, idiom] : idiom_examples) {
    unshown.insert(idiom);
  }
  for (const Rule& rule : language().rules) {
    unshown.insert(rule.id);
  }
  RuleUse use(language());
  for (int index = 0; index < 200 && !unshown.empty(); ++index) {
    const Case test_case = generated(Audience::rules);
    for (const Circumstance& one : circumstances_of(use.run(test_case))) {
      const std::string_view name = one.detail.value_or(language().rules[one.rule].id);
      if (unshown.contains(name) && use.shows(one)) {
        unshown.erase(name);
      }
    }
  }
  EXPECT_THAT(unshown, testing::IsEmpty());
}

TEST_F(BrainfuckToolkit, CasesForOtherInterpretersReachEachQuestion) {
  QuestionSet reached;
  for (int index = 0; index < 200; ++index) {
    const Case test_case = generated(Audience::external);
    reached |= foreseer_.run(test_case).consulted;
  }
  for (std::size_t at = 0; at < language().questions.size(); ++at) {
    EXPECT_EQ(reached[at], at != question::SizeCap) << language().questions[at].id;
  }
}

TEST_F(BrainfuckToolkit, ShrinksACaseToOneIdiomWithoutEnteringAGap) {
  RuleUse use(language());
  const Predicate shows_multiplying = [&](const Case& test_case) {
    return is_clear_of_gaps(test_case) && run_reference(test_case).status == Status::halted &&
           !use.run(test_case).empty() &&
           use.shows({.rule = static_cast<std::size_t>(RuleId::repeat_loop),
                      .holds = true,
                      .detail = "in a multiply loop"});
  };
  int reduced = 0;
  for (int index = 0; index < 500 && reduced < 8; ++index) {
    Case test_case = generated(Audience::rules);
    test_case.max_steps = 5000;
    if (shows_multiplying(test_case)) {
      const Case small = reduce(test_case, shows_multiplying, {.shakes = 0});
      EXPECT_LE(small.program.size(), 16U) << small << " from " << test_case;
      ++reduced;
    }
  }
  EXPECT_EQ(reduced, 8);
}

}  // namespace
}  // namespace esodiff::brainfuck
