#include "harness/diagnosis/suspects.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

TEST(Suspects, AreOnlyWhatCameBeforeTheFirstWrongByte) {
  const Language& language = find_language("brainfuck");
  const Case test_case(language, "+.+.>+.");
  RuleUse use(language);
  const std::vector<Application>& used = use.run(test_case);
  EXPECT_EQ(before_the_difference(used, test_case, {Status::halted, "\1x\1"}).size(), 4U);
  EXPECT_EQ(before_the_difference(used, test_case, {Status::error, "\1\2\1"}).size(), used.size());
}

TEST(Suspects, PassingCasesClearTheRulesThatTheyShow) {
  const Language& language = find_language("brainfuck");
  const Pairing pairing = unstudied(stranger(language, {.broken_rules = {{"decrement"}}}));
  Suspects suspects(sighting_of(pairing, Case(language, "+++>++-.")));
  for (const char* program : {"+.", "+++.", "+>++.", "++>+++.<."}) {
    suspects.add({Case(language, program)});
  }
  suspects.add({Case(language, "+++++-."), Outcome{Status::halted, "\5"}});
  const std::vector<Suspect> ranking = suspects.ranked();
  EXPECT_EQ(language.rules[ranking.at(0).circumstance.rule].id, "decrement");
  double total = 0;
  for (const Suspect& suspect : ranking) {
    total += suspect.belief;
  }
  EXPECT_NEAR(total, 1, 1e-9);
  suspects.add({Case(language, "+.")});
  EXPECT_EQ(suspects.ranked()[0].belief, ranking[0].belief);
}

TEST(Suspects, ARunThatIsCutOffMimicsNoneThatEnded) {
  const Outcome cut_off{Status::limit, "a"};
  const Outcome refused{Status::invalid};
  EXPECT_FALSE(mimics(&cut_off, {Status::halted, "a"}));
  EXPECT_FALSE(mimics(nullptr, {Status::halted}));
  EXPECT_TRUE(mimics(&refused, {Status::error}));
}

}  // namespace
}  // namespace esodiff::test
