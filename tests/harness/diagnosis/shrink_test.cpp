#include "harness/diagnosis/shrink.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/printers.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

TEST(Shrink, KeepsTheDifferenceAndReachesNoNewGap) {
  const Language& language = find_language("brainfuck");
  // A lone `<` would differ too, but only by a choice.
  const Pairing pairing =
      unstudied(stranger(language, {.readings = readings_taking(language, {"left-edge=clamp"}),
                                    .broken_rules = {{"left"}}}));
  const Finding whole = sighting_of(pairing, Case(language, "+++>++>+++++.<<++.>-."));
  Judge judge(pairing.source);
  std::vector<Trial> trials;
  Finding small = shrink(judge, pairing.source, whole, 600, &trials);
  EXPECT_LE(small.test_case.program.size(), 6U) << small.test_case;
  EXPECT_TRUE((consulted_questions(small.test_case) & gaps_of(language)).none()) << small.test_case;
  EXPECT_EQ(retry(judge, small), Verdict::differed);
  ASSERT_FALSE(trials.empty());
  for (const Trial& trial : trials) {
    EXPECT_EQ(judge.judge(trial.test_case).verdict,
              trial.wrong ? Verdict::differed : Verdict::agreed);
  }
}

TEST(Shrink, WithoutTimeGivesTheFindingBack) {
  const Language& language = find_language("brainfuck");
  const Pairing pairing = unstudied(stranger(language, {.closing = "x"}));
  const Finding whole = sighting_of(pairing, case_writing(language, "abc"));
  Judge judge = pairing.make_judge();
  EXPECT_EQ(shrink(judge, pairing.source, whole, 0).test_case, whole.test_case);
}

}  // namespace
}  // namespace esodiff::test
