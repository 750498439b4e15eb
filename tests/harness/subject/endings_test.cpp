#include "harness/subject/endings.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

Conventions after_failure(const Habits& habits) {
  Interview interview(stranger(find_language("clockwise"), habits));
  learn_failure(interview.prober, {});
  return interview.prober.conventions();
}

Conventions after_endless_program(const Habits& habits) {
  Interview interview(stranger(find_language("clockwise"), habits));
  learn_step_cap(interview.prober, {}, 100'000, Patience::brief);
  return interview.prober.conventions();
}

TEST(Endings, AFailureGetsNoMoreLeniencyThanItNeeds) {
  EXPECT_EQ(after_failure({}), Conventions());
  EXPECT_EQ(after_failure({.holds_output = true}), Conventions{.holds_output = true});
  EXPECT_EQ(after_failure({.complains_on_output = true}),
            Conventions{.writes_errors_to_output = true});
}

TEST(Endings, AStepCapIsMeasured) {
  EXPECT_EQ(after_endless_program({}), Conventions());
  const Conventions capped = after_endless_program({.step_cap = 20'000});
  EXPECT_NEAR(capped.step_cap, 20'000, 2000);
  EXPECT_FALSE(capped.is_step_cap_silent);
}

TEST(Endings, ALoopThatABugEndsAtOnceShowsNoCap) {
  Interview interview(stranger(find_language("brainfuck"), {.broken_rules = {{"repeat-loop"}}}));
  learn_step_cap(interview.prober, {}, 100'000, Patience::brief);
  EXPECT_EQ(interview.prober.conventions().step_cap, 0U);
}

TEST(Endings, ASizeCapNeedsASmallProgramToPass) {
  const auto has_cap = [](const Habits& habits, int width) {
    Interview interview(stranger(find_language("clockwise"), habits));
    return find_size_cap(interview.prober, {}, width, 0).has_value();
  };
  EXPECT_TRUE(has_cap({.widest_row = 200}, 300));
  EXPECT_FALSE(has_cap({.widest_row = 200}, 100));
  EXPECT_FALSE(has_cap({.broken_rules = {{"write"}}}, 300));
}

}  // namespace
}  // namespace esodiff::test
