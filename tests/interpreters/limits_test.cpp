// A case past a limit is refused by name, before it can exhaust time or memory.
#include <gmock/gmock.h>

#include "interpreters/core/error.hpp"
#include "interpreters/core/source_text.hpp"
#include "tests/interpreters/both_engines.hpp"
#include "tests/languages/tables.hpp"

namespace esodiff::test {
namespace {

auto is_refused_for(const Limit& limit) {
  return testing::ThrowsMessage<LimitExceeded>(testing::HasSubstr(limit.what));
}

void expect_both_to_refuse(const Case& test_case, const Limit& limit) {
  SCOPED_TRACE(test_case.language->name);
  EXPECT_THAT([&] { (void)run_reference(test_case); }, is_refused_for(limit));
  EXPECT_THAT([&] { (void)run_optimized(test_case); }, is_refused_for(limit));
}

// Padded, it would have 4 * 10^10 cells.
std::string one_long_row_among_many_short(char cell) {
  constexpr int size = 200'000;
  std::string program(size, cell);
  for (int row = 1; row < size; ++row) {
    program += {'\n', cell};
  }
  return program;
}

TEST(Limits, ASparseGridIsRefusedWhereItWouldBePadded) {
  for (const Language* language : all_languages()) {
    if (tables_of(*language).pads_rows) {
      expect_both_to_refuse(Case(*language, one_long_row_among_many_short('>')),
                            limits::padded_area);
    }
  }
}

TEST(Limits, ASparseGridRunsWhereNothingIsPadded) {
  Case cut(find_language("plusorminus2"), one_long_row_among_many_short('V'), "", 1'000'000);
  EXPECT_EQ(run_on_both(cut).steps, 200'000);
  cut.readings[cut.language->choice("columns-measured", "all").question] = 1;
  EXPECT_EQ(run_on_both(cut).steps, 1);
  const Case flat(find_language("ccwpl"), one_long_row_among_many_short('0'), "", 1'000'000);
  EXPECT_EQ(run_on_both(flat).steps, 399'999);
}

TEST(Limits, TooMuchSourceIsRefused) {
  Case test_case(find_language("ccwpl"), std::string(limits::source.most + 1, '0'));
  expect_both_to_refuse(test_case, limits::source);
  EXPECT_THAT([&] { (void)load_source(test_case.program, false); }, is_refused_for(limits::source));
}

TEST(Limits, TooManyPcsAreRefused) {
  expect_both_to_refuse(Case(find_language("turn"), std::string(limits::pcs.most + 1, '>'), "", 1),
                        limits::pcs);
}

TEST(Limits, ARunawayPointerIsRefused) {
  constexpr std::uint64_t ample = 1'000'000'000;
  for (const Language* language : all_languages()) {
    for (const auto& [text, reading] : tables_of(*language).runaway_pointers) {
      Case test_case(*language, text, "", ample);
      test_case.readings = readings_with(*language, reading);
      expect_both_to_refuse(test_case, limits::memory);
    }
  }
}

TEST(Limits, ABudgetThatCouldOverflowIsRefused) {
  expect_both_to_refuse(Case(find_language("clockwise"), "+", "", limits::budget.most + 1),
                        limits::budget);
}

TEST(Limits, EndlessOutputIsRefused) {
  const std::string row(1000, '-');
  expect_both_to_refuse(
      Case(find_language("plusorminus2"), '>' + row + '<', "", limits::budget.most),
      limits::kept_output);
}

}  // namespace
}  // namespace esodiff::test
