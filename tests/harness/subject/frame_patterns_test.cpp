#include "harness/subject/frame_patterns.hpp"

#include <gmock/gmock.h>

#include "oracles/pattern.hpp"

namespace esodiff::test {
namespace {

TEST(FramePatterns, AStrayByteIsNoDecoration) {
  for (const std::string& stray : std::vector<std::string>{{'\0'}, "x", "0", " ", "\xFF\xFE"}) {
    EXPECT_FALSE(could_be_decoration(stray, false)) << stray;
    EXPECT_THAT(frame_patterns(stray, stray, FrameSide::after, false), testing::IsEmpty());
  }
  for (const char* text : {"", "\n", "Done.\n", "> "}) {
    EXPECT_TRUE(could_be_decoration(text, false)) << text;
  }
  EXPECT_TRUE(could_be_decoration("[", true));
  EXPECT_FALSE(could_be_decoration("0", true));
}

TEST(FramePatterns, TheMostLiteralComesFirst) {
  EXPECT_EQ(frame_patterns("Took 5", "Took 5", FrameSide::after, false).at(0), "Took 5");
  EXPECT_EQ(frame_patterns("Took 5", "Took 61", FrameSide::after, false).at(0), "Took {number}");
}

TEST(FramePatterns, EachFitsBothTextsAndNoByteOfTheOutput) {
  const std::string one = "Running a.b\nOutput: ";
  const std::string other = "Running cd.b\nOutput: ";
  const std::vector<std::string> patterns = frame_patterns(one, other, FrameSide::before, false);
  ASSERT_FALSE(patterns.empty());
  for (const std::string& pattern : patterns) {
    EXPECT_TRUE(matches(pattern, one) && matches(pattern, other)) << pattern;
    EXPECT_FALSE(matches(pattern, one + 'Q')) << pattern;
  }
}

}  // namespace
}  // namespace esodiff::test
