#include "harness/catalogue/result.hpp"

#include <gmock/gmock.h>

namespace esodiff::test {
namespace {

TEST(VisibleResult, ShowsOnlyTheEndingAndTheOutput) {
  EXPECT_EQ(visible_result({Status::invalid}), visible_result({Status::error, "", 7}));
  EXPECT_EQ(describe(visible_result({Status::error})), "prints nothing and fails");
  EXPECT_EQ(describe(visible_result({Status::halted, "ab"})), "prints \"ab\" and halts");
}

TEST(VisibleResult, OnlyRunsThatBothGoOnMayBeAheadOfEachOther) {
  EXPECT_FALSE(visibly_differ({Ending::runs_on, "a"}, {Ending::runs_on, "ab"}));
  EXPECT_FALSE(visibly_differ({Ending::runs_on, "ab"}, {Ending::runs_on, "a"}));
  EXPECT_TRUE(visibly_differ({Ending::runs_on, "b"}, {Ending::runs_on, "ab"}));
  EXPECT_TRUE(visibly_differ({Ending::runs_on, "a"}, {Ending::halts, "a"}));
}

}  // namespace
}  // namespace esodiff::test
