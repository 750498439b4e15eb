#include "harness/campaign/libfuzzer_schedule.hpp"

#include <gtest/gtest.h>

#include "interpreters/registry.hpp"

namespace esodiff {
namespace {

TEST(LibFuzzerSchedule, GoesRoundTheLanguagesAndDropsOneWhoseTargetDied) {
  const Language* turn = &find_language("turn");
  const Language* ccwpl = &find_language("ccwpl");
  const Plan plan{.seconds = 10, .uses_generator = false};
  LibFuzzerSchedule schedule(plan, {turn, ccwpl});
  for (const auto& [language, dies] : {std::pair{turn, true}, {ccwpl, false}, {ccwpl, true}}) {
    const LibFuzzerSchedule::Shift shift = schedule.next().value();
    EXPECT_EQ(shift.language, language);
    schedule.finish(shift, dies);
  }
  EXPECT_FALSE(schedule.next());
}

}  // namespace
}  // namespace esodiff
