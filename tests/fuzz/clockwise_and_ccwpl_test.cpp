// The probes of Clockwise and CCWPL, and their cases for Audience::rules.
#include <gmock/gmock.h>

#include <set>

#include "fuzz/cases.hpp"
#include "interpreters/registry.hpp"
#include "oracles/foresight.hpp"
#include "oracles/rule_use.hpp"
#include "tests/support/printers.hpp"

namespace esodiff::test {
namespace {

class ClockwiseAndCcwpl : public testing::TestWithParam<std::string> {
 protected:
  [[nodiscard]] Case probe(const Script& script, const Readings& readings) const {
    Case test_case(language_, toolkit_of(language_).write_probe(script, readings).value(), echoed_);
    test_case.readings = readings;
    return test_case;
  }

  [[nodiscard]] bool is_free_of_gaps(const Foresight& seen) const {
    return seen.first_among(gaps_of(language_)) == nullptr;
  }

  const Language& language_ = find_language(GetParam());
  const std::string echoed_ = GetParam() == "ccwpl" ? "10" : "Hi";
  Foreseer foreseer_{language_};
  Random random_{7};
};

TEST_P(ClockwiseAndCcwpl, AProbeThatHaltsFollowsItsScriptAndReachesNoGap) {
  const std::u32string echo(1, Script::echo);
  const std::vector<std::pair<Script, std::string>> scripts{
      {{}, ""},
      {{.acts = U"0110"}, "0110"},
      {{.acts = std::u32string(60, U'1')}, std::string(60, '1')},
      {{.acts = U'1' + echo + U'0' + echo}, {'1', echoed_[0], '0', echoed_[1]}},
      {{.acts = U"10", .width = 300}, "10"},
      {{.acts = U"10", .height = 300}, "10"},
  };
  for (int trial = 0; trial < 40; ++trial) {
    const Readings readings = random_readings(random_, language_, Quirks::with);
    for (const auto& [script, output] : scripts) {
      const Case test_case = probe(script, readings);
      const Foresight& seen = foreseer_.run(test_case);
      ASSERT_EQ(seen.outcome.status, Status::halted) << test_case;
      ASSERT_EQ(seen.outcome.output, output) << test_case;
      ASSERT_TRUE(is_free_of_gaps(seen)) << test_case;
      ASSERT_GE(Grid(test_case.program).width(), script.width);
    }
  }
}

TEST_P(ClockwiseAndCcwpl, AProbeThatFailsWritesItsTextBeforeAnyGap) {
  for (const int size : {0, 50}) {
    const Case test_case = probe({U"101", Script::End::fail, size, size}, {});
    const Foresight& seen = foreseer_.run(test_case);
    EXPECT_EQ(seen.outcome.status, Status::error) << test_case;
    EXPECT_EQ(seen.outcome.output, "101") << test_case;
    ASSERT_FALSE(is_free_of_gaps(seen));
    EXPECT_EQ(seen.first_among(gaps_of(language_))->written, 3U) << test_case;
  }
}

TEST_P(ClockwiseAndCcwpl, CasesForRulesHaltAndAvoidGapsUnderAnyReadings) {
  constexpr int cases = 300;
  const std::unique_ptr<Generator> generator = toolkit_of(language_).make_generator();
  int clean = 0;
  for (int trial = 0; trial < cases; ++trial) {
    Case test_case(language_);
    test_case.readings = random_readings(random_, language_, Quirks::with);
    generator->generate(random_, Audience::rules, test_case);
    const Foresight& seen = foreseer_.run(test_case);
    clean += seen.outcome.status == Status::halted && is_free_of_gaps(seen) ? 1 : 0;
  }
  EXPECT_GE(clean, cases * 9 / 10);
}

TEST_P(ClockwiseAndCcwpl, CasesWithoutAGapShowEveryRule) {
  const std::unique_ptr<Generator> generator = toolkit_of(language_).make_generator();
  RuleUse use(language_);
  std::set<std::string_view> unshown;
  for (const Rule& rule : language_.rules) {
    unshown.insert(rule.id);
  }
  ASSERT_FALSE(unshown.empty());
  for (int trial = 0; trial < 60 && !unshown.empty(); ++trial) {
    Case test_case(language_);
    generator->generate(random_, Audience::rules, test_case);
    if (!is_free_of_gaps(foreseer_.run(test_case))) {
      continue;
    }
    use.run(test_case);
    for (std::size_t rule = 0; rule < language_.rules.size(); ++rule) {
      if (unshown.contains(language_.rules[rule].id) && use.shows({rule})) {
        unshown.erase(language_.rules[rule].id);
      }
    }
  }
  EXPECT_THAT(unshown, testing::IsEmpty());
}

INSTANTIATE_TEST_SUITE_P(Languages, ClockwiseAndCcwpl, testing::Values("clockwise", "ccwpl"),
                         [](const auto& test) { return test.param; });

TEST(ClockwiseProbe, RepeatsItsActsWithoutAGap) {
  const Language& language = find_language("clockwise");
  const Script script{{U'a', Script::echo}, Script::End::repeat};
  const Case test_case(language, toolkit_of(language).write_probe(script, {}).value(), "XY", 2000);
  Foreseer foreseer(language);
  const Foresight& seen = foreseer.run(test_case);
  EXPECT_EQ(seen.outcome.status, Status::limit);
  EXPECT_THAT(seen.outcome.output, testing::StartsWith("aXaYaXaY"));
  EXPECT_EQ(seen.first_among(gaps_of(language)), nullptr);
}

TEST(CcwplProbe, IsRefusedWhereTheLanguageCannotFollowTheScript) {
  const Toolkit& tools = toolkit_of(find_language("ccwpl"));
  EXPECT_EQ(tools.write_probe({U"A"}, {}), std::nullopt);
  EXPECT_EQ(tools.write_probe({U"1", Script::End::repeat}, {}), std::nullopt);
}

}  // namespace
}  // namespace esodiff::test
