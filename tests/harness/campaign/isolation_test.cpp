#include "harness/campaign/isolation.hpp"

#include <gtest/gtest.h>

#include <string>

#include "interpreters/registry.hpp"

namespace esodiff {
namespace {

// One row of 700 cells above 200 copies of `lower_row`.
Case long_row_above(const std::string& lower_row) {
  std::string program = std::string(700, '>') + '\n';
  for (int row = 0; row < 200; ++row) {
    program += lower_row + '\n';
  }
  return Case(find_language("turn"), program);
}

TEST(TimeBeforeHang, CountsThePaddingOfShortRows) {
  const Case ragged = long_row_above(".");
  const Case full = long_row_above(std::string(700, '.'));
  EXPECT_EQ(time_before_hang(ragged, 1000), time_before_hang(full, 1000));
  EXPECT_GT(time_before_hang(ragged, 1000), time_before_hang(ragged, 10));
}

TEST(TimeBeforeHang, IsOneSecondForASmallCase) {
  EXPECT_EQ(time_before_hang(Case(find_language("turn"), ">."), 1000), std::chrono::seconds(1));
}

}  // namespace
}  // namespace esodiff
