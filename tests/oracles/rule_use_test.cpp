#include "oracles/rule_use.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

class RuleUseTest : public testing::Test {
 protected:
  const std::vector<Application>& run(const std::string& program) {
    return use_.run(test_case_ = Case(language_, program));
  }

  const Language& language_ = find_language("brainfuck");
  std::size_t increment_ = rule_named(language_, "increment");
  Case test_case_;
  RuleUse use_{language_};
};

TEST_F(RuleUseTest, ListsEachApplicationWithItsPlaceAndSituation) {
  const std::vector<Application>& used = run("++.");
  ASSERT_EQ(used.size(), 3U);
  EXPECT_EQ(used[1].rule, increment_);
  EXPECT_EQ(used[1].cell, (Position{1, 0}));
  EXPECT_EQ(used[1].step, 2U);
  EXPECT_EQ(used[1].situation.value, 1);
  EXPECT_EQ(used[2].rule, rule_named(language_, "write"));
}

TEST_F(RuleUseTest, ARuleShowsOnlyIfItsEffectReachesTheOutput) {
  run("+.");
  EXPECT_TRUE(use_.shows({increment_}));
  run(".+");
  EXPECT_FALSE(use_.shows({increment_}));
  run("+.+");
  EXPECT_TRUE(use_.shows({.rule = increment_, .values = ValueRange{0, 0}}));
  EXPECT_FALSE(use_.shows({.rule = increment_, .values = ValueRange{1, 1}}));
}

TEST_F(RuleUseTest, ABrokenRuleThatMakesAProgramEndlessShows) {
  run("+[-]");
  EXPECT_TRUE(use_.shows({rule_named(language_, "decrement")}));
}

TEST_F(RuleUseTest, CircumstancesAreDistinctAndEachIsMet) {
  const std::vector<Application>& used = run("+++++[-]");
  const std::vector<Circumstance> all = circumstances_of(used);
  EXPECT_EQ(std::ranges::adjacent_find(all, std::greater_equal()), all.end());
  EXPECT_EQ(std::ranges::count(all, Circumstance{increment_, true, {}, ValueRange::around(4)}), 1);
  for (const Circumstance& one : all) {
    EXPECT_TRUE(std::ranges::any_of(used, [&](const auto& it) { return one.admits(it); }));
  }
}

TEST(ValueRange, PartsWhereNarrowNumbersWrap) {
  for (const std::int64_t boundary : {-1, 0, 127, 128, 255, 256, 65'536}) {
    EXPECT_EQ(ValueRange::around(boundary).least, boundary);
    EXPECT_EQ(ValueRange::around(boundary - 1).most, boundary - 1);
  }
  EXPECT_EQ(ValueRange::around(INT64_MIN).least, INT64_MIN);
  EXPECT_EQ(ValueRange::around(INT64_MAX).most, INT64_MAX);
}

TEST(Circumstance, IsToldInWords) {
  const Language& language = find_language("clockwise");
  const Circumstance negative{
      rule_named(language, "turn-unless-zero"), {}, Heading::north, ValueRange{INT64_MIN, -1}};
  EXPECT_EQ(describe(language, negative), "`?` heading north with a negative accumulator");
}

}  // namespace
}  // namespace esodiff::test
