#include "harness/diagnosis/retrial.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

TEST(Retrial, TakesTheNewOutcomeOrSeesThatItIsMended) {
  const Language& language = find_language("brainfuck");
  Finding finding =
      sighting_of(unstudied(stranger(language, {.closing = "x"})), case_writing(language, "a"));
  Judge otherwise_wrong(stranger(language, {.halted_exit = 1}));
  EXPECT_EQ(retry(otherwise_wrong, finding), Verdict::differed);
  EXPECT_EQ(finding.kind, Kind::status);
  EXPECT_EQ(finding.actual.output, "a");
  Judge mended(stranger(language));
  EXPECT_EQ(retry(mended, finding), Verdict::agreed);
}

TEST(Retrial, KeepsAnExplanationOnlyWhileItGivesTheOutcome) {
  const Language& language = find_language("clockwise");
  const Pairing pairing = unstudied(stranger(language, {readings_taking(language, {"edge=halt"})}));
  Finding finding = sighting_of(pairing, Case(language, "+"));
  finding.explained_by = {"edge=halt"};
  Judge same(pairing.source);
  EXPECT_EQ(retry(same, finding), Verdict::differed);
  EXPECT_EQ(finding.explained_by.size(), 1U);
  Judge other(stranger(language, {.title = "x"}));
  EXPECT_EQ(retry(other, finding), Verdict::differed);
  EXPECT_TRUE(finding.explained_by.empty());
}

TEST(Retrial, ACauseIsWhatAMismatchExecutes) {
  Finding finding{.test_case = Case(find_language("clockwise"), "+R-\nSS")};
  name_cause(finding);
  EXPECT_THAT(finding.cause, testing::ElementsAre("+", "R", "S"));
  finding.kind = Kind::crash;
  name_cause(finding);
  EXPECT_TRUE(finding.cause.empty());
}

}  // namespace
}  // namespace esodiff::test
