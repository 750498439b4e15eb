#include "harness/store/record.hpp"

#include <gmock/gmock.h>

#include <set>

namespace esodiff::test {
namespace {

TEST(Record, ShardsPartTheSlotsAndKeepEachOnesLanguage) {
  std::set<std::uint64_t> slots;
  for (const char* text : {"1/3", "2/3", "3/3"}) {
    for (std::uint64_t own = 0; own < 4; ++own) {
      const std::uint64_t slot = Shard::parse(text).slot_in_plan(own, 2);
      EXPECT_EQ(slot % 2, own % 2);
      EXPECT_LT(slot, 12U);
      slots.insert(slot);
    }
  }
  EXPECT_EQ(slots.size(), 12U);
}

TEST(Record, AMalformedShardIsRefused) {
  for (const char* text : {"", "1", "4/3", "0/0", "-1/3", "1/3x"}) {
    EXPECT_THROW((void)Shard::parse(text), Error) << text;
  }
}

TEST(Record, ACaseCountsOnceHoweverManyOraclesItMet) {
  std::vector<TallyRow> rows;
  add_row(rows, {"turn", "one", "generator", {.compared = 5}});
  add_row(rows, {"turn", "other", "generator", {.compared = 8}});
  add_row(rows, {"turn", "one", "generator", {.compared = 2}});
  add_row(rows, {"turn", "one", "corpus", {.compared = 10}});
  EXPECT_EQ(rows.size(), 3U);
  EXPECT_EQ(cases_in(rows), 17U);
}

}  // namespace
}  // namespace esodiff::test
