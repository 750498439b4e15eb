// Streetcode's probes, and its cases for other interpreters.
#include <gmock/gmock.h>

#include <set>

#include "fuzz/reduce/reduce.hpp"
#include "fuzz/streetcode/parts.hpp"
#include "interpreters/streetcode/language.hpp"
#include "oracles/foresight.hpp"
#include "oracles/rule_use.hpp"

namespace esodiff::streetcode {
namespace {

class StreetcodeTowns : public testing::Test {
 protected:
  Case generated(Audience audience, std::uint64_t seed, Leftmost leftmost = Leftmost::driver) {
    Random random(seed);
    Case test_case(language());
    test_case.readings[question::Leftmost] = static_cast<std::uint8_t>(leftmost);
    generator_->generate(random, audience, test_case);
    return test_case;
  }

  static Case probe(const Script& script) {
    return Case(language(), write_probe(script, {}).value_or(""), "xy", 2000);
  }

  bool is_gap_free(const Case& test_case) {
    return foreseer_.run(test_case).first_among(gaps_of(language())) == nullptr;
  }

  std::unique_ptr<Generator> generator_ = make_generator();
  Foreseer foreseer_{language()};
};

TEST_F(StreetcodeTowns, AProbeFollowsItsScriptAtAnySize) {
  const std::vector<std::pair<std::u32string, std::string>> scripts{
      {U"", ""}, {U"Hi\n", "Hi\n"}, {U"\uE000", "x"}, {U"b\uE000a\uE000", "bxay"}};
  for (const auto& [acts, output] : scripts) {
    for (const auto& [width, height] : {std::pair(0, 0), {300, 0}, {0, 300}, {5, 5}, {90, 90}}) {
      const Case test_case = probe({acts, Script::End::halt, width, height});
      SCOPED_TRACE(test_case.program);
      EXPECT_TRUE(is_gap_free(test_case));
      EXPECT_EQ(run_reference(test_case).status, Status::halted);
      EXPECT_EQ(run_reference(test_case).output, output);
      EXPECT_GE(Grid(test_case.program).width(), width);
      EXPECT_GE(Grid(test_case.program).height(), height);
    }
  }
}

TEST_F(StreetcodeTowns, AProbeFailsOrRepeats) {
  const Outcome failed = run_reference(probe({U"A", Script::End::fail}));
  EXPECT_EQ(failed.status, Status::error);
  EXPECT_EQ(failed.output, "A");

  const Case endless = probe({U"AB", Script::End::repeat});
  EXPECT_TRUE(is_gap_free(endless));
  EXPECT_THAT(run_reference(endless).output, testing::StartsWith("ABABAB"));
}

TEST_F(StreetcodeTowns, CasesForRulesHaltAndReachNoGap) {
  Runner optimized(make_optimized);
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    const Case test_case =
        generated(Audience::rules, seed, seed % 2 == 0 ? Leftmost::driver : Leftmost::viewer);
    SCOPED_TRACE(test_case.program);
    ASSERT_TRUE(is_gap_free(test_case));
    const Outcome outcome = run_reference(test_case);
    ASSERT_EQ(outcome.status, Status::halted);
    ASSERT_NE(outcome.output, "");
    ASSERT_EQ(optimized.run(test_case), outcome);
  }
}

TEST_F(StreetcodeTowns, FewCasesShowEveryRuleAtEveryHeading) {
  std::set<Circumstance> unshown;
  for (std::size_t rule = 0; rule < language().rules.size(); ++rule) {
    unshown.insert({rule});
  }
  for (int turns = 0; turns < 4; ++turns) {
    const auto heading = static_cast<Heading>(turns);
    for (const RuleId rule :
         {RuleId::start, RuleId::increment, RuleId::decrement, RuleId::next_cell,
          RuleId::previous_cell, RuleId::input, RuleId::output, RuleId::u_turn, RuleId::keep_right,
          RuleId::left_corner, RuleId::right_corner, RuleId::dead_end, RuleId::junction,
          RuleId::crossing}) {
      unshown.insert({static_cast<std::size_t>(rule), true, heading});
    }
    unshown.insert({static_cast<std::size_t>(RuleId::junction), false, heading});
  }
  RuleUse use(language());
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    const Case test_case = generated(Audience::rules, seed);
    use.run(test_case);
    std::erase_if(unshown, [&](const Circumstance& one) { return use.shows(one); });
  }
  for (const Circumstance& one : unshown) {
    ADD_FAILURE() << describe(language(), one);
  }
}

TEST_F(StreetcodeTowns, OtherCasesReachTheCommonGapsOneAtATime) {
  std::set<std::string_view> alone;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    const Case test_case = generated(Audience::external, seed);
    std::vector<Foresight::Consultation> gaps = foreseer_.run(test_case).consultations;
    std::erase_if(gaps, [](const auto& one) { return one.question == question::Leftmost; });
    if (gaps.size() == 1) {
      alone.insert(language().questions[gaps.front().question].id);
    }
  }
  EXPECT_THAT(
      alone, testing::IsSupersetOf({"decide", "eof", "pointer-underflow", "io-unit",
                                    "angle-brackets", "unknown-char", "unprintable", "cars",
                                    "one-lane", "walls", "start", "close-turns", "turning-round"}));
}

TEST_F(StreetcodeTowns, ATownShrinksToOneJunctionWithoutAGap) {
  const Predicate predicate = [&](const Case& test_case) {
    Case mirrored = test_case;
    mirrored.readings[question::Leftmost] = static_cast<std::uint8_t>(Leftmost::viewer);
    return is_gap_free(test_case) && is_gap_free(mirrored) &&
           run_reference(test_case).output != run_reference(mirrored).output;
  };
  int reduced = 0;
  for (std::uint64_t seed = 0; seed < 200 && reduced < 8; ++seed) {
    const Case test_case = generated(Audience::rules, seed);
    if (test_case.max_steps < 1000 && predicate(test_case)) {
      ++reduced;
      const std::string program = reduce(test_case, predicate).program;
      EXPECT_LE(Grid(program).padded_area(), 160U) << program;
    }
  }
  EXPECT_EQ(reduced, 8);
}

}  // namespace
}  // namespace esodiff::streetcode
