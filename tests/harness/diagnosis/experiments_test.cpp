#include "harness/diagnosis/experiments.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/printers.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

TEST(Experiments, AreNewHaltingCasesClearOfGapsAndKnownBugs) {
  const Language& language = find_language("brainfuck");
  const Finding finding = sighting_of(
      unstudied(stranger(language, {.broken_rules = {{"decrement"}}})), Case(language, "++-."));
  const Lead known{.is_located = true, .circumstances = {{rule_named(language, "read")}}};
  const std::vector<Suspect> ranking = Suspects(finding).ranked();
  Experiments experiments(finding.test_case, {}, {known}, {});
  std::set<std::pair<std::string, std::string>> seen{{finding.test_case.program, ""}};
  RuleUse use(language);
  for (int round = 0; round < 5; ++round) {
    const std::optional<Case> next = experiments.next(ranking);
    ASSERT_TRUE(next);
    EXPECT_TRUE(seen.emplace(next->program, next->input).second) << *next;
    EXPECT_FALSE(known.fits(use.run(*next), {})) << *next;
    EXPECT_EQ(use.outcome().status, Status::halted) << *next;
    EXPECT_TRUE((consulted_questions(*next) & gaps_of(language)).none()) << *next;
  }
  EXPECT_FALSE(experiments.next({ranking[0]}));
}

}  // namespace
}  // namespace esodiff::test
