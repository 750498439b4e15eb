#include "harness/campaign/ledger.hpp"

#include <gtest/gtest.h>

namespace esodiff {
namespace {

TEST(Ledger, AResumedOneHandsOutEachUnfinishedSlotOnce) {
  Ledger first({}, 25);
  first.finish(first.take(10).value(), 4, {});
  ASSERT_TRUE(first.take(10));
  Ledger resumed(first.record(), 25);
  std::uint64_t slots = 0;
  while (const std::optional<SlotRange> range = resumed.take(10)) {
    EXPECT_GE(range->begin, 4);
    slots += range->end - range->begin;
    resumed.finish(*range, range->end, {});
  }
  EXPECT_EQ(slots, 21);
  EXPECT_TRUE(resumed.record().open_slots.empty());
}

}  // namespace
}  // namespace esodiff
