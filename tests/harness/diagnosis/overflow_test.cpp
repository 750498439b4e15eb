#include "harness/diagnosis/overflow.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

// The program counts to 17 and then does `ending`. The subject breaks a rule from `least` on.
std::optional<Suspect> count_behind(std::string_view use, const char* ending,
                                    std::string_view broken, std::int64_t least) {
  const Language& language = find_language("brainfuck");
  const auto is_large = [=](const Situation& now) { return now.value >= least; };
  const Pairing pairing = unstudied(stranger(language, {.broken_rules = {{broken, is_large}}}));
  const Finding finding = sighting_of(pairing, Case(language, std::string(17, '+') + ending));
  Judge judge = pairing.make_judge();
  Experiments experiments(finding.test_case, judge.terms(), {}, {});
  const Suspect suspect{{.rule = rule_named(language, use), .values = ValueRange{17, INT64_MAX}}};
  return overflow_behind(judge, finding, suspect, experiments, {});
}

TEST(Overflow, IsAboutRangesFarFromZeroOnEitherSide) {
  EXPECT_TRUE(is_about_large_values({{.values = ValueRange{128, 255}}}));
  EXPECT_TRUE(is_about_large_values({{.values = ValueRange{INT64_MIN, -129}}}));
  EXPECT_FALSE(is_about_large_values({{.values = ValueRange{1, 255}}}));
  EXPECT_FALSE(is_about_large_values({}));
}

TEST(Overflow, BlamesTheCountThatLedToTheNumber) {
  const std::optional<Suspect> count = count_behind("decrement", "-.", "increment", 16);
  ASSERT_TRUE(count);
  EXPECT_EQ(count->circumstance.rule, rule_named(find_language("brainfuck"), "increment"));
  EXPECT_EQ(count->circumstance.values, (ValueRange{16, INT64_MAX}));
}

TEST(Overflow, SparesTheCountWhenJustOneUseAlwaysFails) {
  EXPECT_FALSE(count_behind("write", ".", "write", 17));
}

}  // namespace
}  // namespace esodiff::test
