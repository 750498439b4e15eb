#include "harness/diagnosis/departure.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

TEST(Departure, IsTheApplicationThatGivesTheSubjectsOutcome) {
  const Language& language = find_language("brainfuck");
  const Finding finding = sighting_of(
      unstudied(stranger(language, {.broken_rules = {{"decrement"}}})), Case(language, "+->++-."));
  Suspect suspect{{rule_named(language, "decrement")}};
  EXPECT_EQ(departure_of(finding, suspect).step, 6U);
  EXPECT_EQ(departure_of(finding, suspect).did, "");
  suspect.matched = 2;
  EXPECT_EQ(departure_of(finding, suspect).did, "leave the cell as it is");
}

TEST(Departure, SaysWhatShouldHappenWhenTheConditionFails) {
  const Language& language = find_language("brainfuck");
  const std::size_t rule = rule_named(language, "skip-loop");
  const Departure departure =
      departure_at(Case(language, "+[-]"), {.rule = rule, .cell = {1, 0}, .holds = false}, {rule});
  EXPECT_EQ(departure.command, "[");
  EXPECT_EQ(departure.should, "enter the loop");
}

TEST(Departure, SiblingsShareOneCommand) {
  EXPECT_TRUE(are_siblings({"a", "?"}, {"b", "?"}));
  EXPECT_FALSE(are_siblings({"a", "?"}, {"b", "!"}));
  EXPECT_FALSE(are_siblings({"a", ""}, {"b", ""}));
  EXPECT_FALSE(are_siblings({"a", "? !"}, {"b", "? !"}));
}

}  // namespace
}  // namespace esodiff::test
