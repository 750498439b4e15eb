#include "harness/campaign/detour.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/printers.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

using testing::HasSubstr;

TEST(Detour, MeetsAKnownBugAtItsLastStepOrNotAtAll) {
  const Language& language = find_language("brainfuck");
  const Case start(language, "+++-.>++.<+.");
  const Lead lead{.circumstances = {{rule_named(language, "decrement")}}};
  int made = 0;
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    Random random(seed);
    if (const std::optional<Case> detour = make_detour(random, start, {lead})) {
      ++made;
      EXPECT_GE(detour->program.find('-'), detour->program.size() - 1) << *detour;
      EXPECT_THAT(detour->program, HasSubstr("."));
      EXPECT_EQ(detour->max_steps, start.max_steps);
    }
  }
  EXPECT_GT(made, 0);
}

TEST(Detour, KeepsAClearCaseAndRefusesOneThatReachesAGap) {
  const Language& language = find_language("brainfuck");
  Random random(1);
  EXPECT_EQ(make_detour(random, Case(language, "++."), {}), Case(language, "++."));
  EXPECT_FALSE(make_detour(random, Case(language, "++.,"), {}));
}

}  // namespace
}  // namespace esodiff::test
