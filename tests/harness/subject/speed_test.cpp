#include "harness/subject/speed.hpp"

#include <gmock/gmock.h>

namespace esodiff::test {
namespace {

TEST(Speed, LeavesOutWhatItTakesToStart) {
  Speed speed;
  EXPECT_EQ(speed.seconds_for(1000), 0);
  speed.note(10, 1);
  EXPECT_EQ(speed.seconds_for(1000), 0);
  speed.note(1000, 3);
  EXPECT_DOUBLE_EQ(speed.seconds_for(2000), 4);
}

TEST(Speed, TrustsTheQuickestOfTheLongestCases) {
  Speed speed;
  speed.note(10, 1);
  for (const double seconds : {5, 3, 9}) {
    speed.note(1000, seconds);
  }
  speed.note(400, 1);  // Quicker for its length, but too short to count.
  EXPECT_DOUBLE_EQ(speed.seconds_for(1000), 2);
}

}  // namespace
}  // namespace esodiff::test
