#include "oracles/pattern.hpp"

#include <gmock/gmock.h>

namespace esodiff::test {
namespace {

using testing::ElementsAre;

TEST(Pattern, TextStandsForItself) {
  EXPECT_TRUE(matches("a.*{b}", "a.*{b}"));
  EXPECT_FALSE(matches("a.*", "abc"));
  EXPECT_FALSE(matches("ab", "abc"));
  EXPECT_TRUE(matches("", ""));
  EXPECT_FALSE(matches("", "\n"));
}

TEST(Pattern, EachHoleTakesOnlyItsOwnKindOfText) {
  for (const std::string number : {"12", "-3", "0.25"}) {
    EXPECT_TRUE(matches("in {number}.", "in " + number + '.')) << number;
  }
  EXPECT_FALSE(matches("in {number}.", "in ."));
  EXPECT_FALSE(matches("in {number}.", "in -."));
  EXPECT_TRUE(matches("<{line}>", "<a>b>"));
  EXPECT_FALSE(matches("<{line}>", "<a\nb>"));
  EXPECT_TRUE(matches("<{lines}>", "<a\nb>"));
  EXPECT_TRUE(matches("{nothing}", ""));
  EXPECT_FALSE(matches("{nothing}", "a"));
}

TEST(Pattern, GivesEachMatchingStartOnceShortestFirst) {
  EXPECT_THAT(match_starts("{lines}:", "a:\nb:c"), ElementsAre(2, 5));
  EXPECT_THAT(match_starts("{line}{line}", "ab\nc"), ElementsAre(0, 1, 2));
  EXPECT_THAT(match_starts("{lines}\n{line}!", "\na!\nb!"), ElementsAre(3, 6));
  EXPECT_THAT(match_starts("x", "ax"), ElementsAre());
}

TEST(Pattern, NumbersBecomeHoles) {
  EXPECT_EQ(with_number_holes("12 steps, -0.5 s."), "{number} steps, {number} s.");
}

TEST(Pattern, AMessageIsReadableAndHasAWord) {
  EXPECT_TRUE(is_message("\33[1mDone\r\n"));
  EXPECT_TRUE(is_readable("a b\n"));
  EXPECT_FALSE(is_message("a b\n"));
  EXPECT_FALSE(is_message(std::string("Done") + '\0'));
  EXPECT_FALSE(is_readable("Done\xFF"));
}

}  // namespace
}  // namespace esodiff::test
