#include "harness/diagnosis/locate.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

Location location_of(const Habits& habits, const Case& test_case) {
  const Pairing pairing = unstudied(stranger(*test_case.language, habits));
  Judge judge = pairing.make_judge();
  return locate(judge, sighting_of(pairing, test_case), {});
}

TEST(Locate, GivesTheRuleTheCellAndWhatWasDone) {
  const Language& language = find_language("brainfuck");
  const Location location =
      location_of({.broken_rules = {{"decrement"}}}, Case(language, "+++.>\n++-."));
  ASSERT_TRUE(location.departure);
  EXPECT_EQ(location.departure->rule, "decrement");
  EXPECT_EQ(location.departure->cell, (Position{2, 1}));
  EXPECT_EQ(location.departure->should, "subtract 1 from the cell");
  EXPECT_EQ(location.departure->did, "leave the cell as it is");
}

TEST(Locate, PassesOverApplicationsOutsideTheBugsSituation) {
  const Language& language = find_language("brainfuck");
  const Habits saturates{
      .broken_rules = {{"increment", [](const Situation& now) { return now.value >= 16; }}}};
  const Location location = location_of(saturates, Case(language, std::string(17, '+') + '.'));
  ASSERT_TRUE(location.departure);
  EXPECT_EQ(location.departure->rule, "increment");
  EXPECT_EQ(location.departure->step, 17U);
  EXPECT_THAT(location.departure->situation, testing::HasSubstr("16"));
}

TEST(Locate, DoesNotSayWhatWasDoneUnlessRunsHaveShownIt) {
  const Language& language = find_language("brainfuck");
  const Habits doubles{.spoil = [](const std::string& output) { return output + output; }};
  EXPECT_EQ(location_of(doubles, Case(language, "++.")).departure.value_or(Departure()).did, "");
}

TEST(Locate, FindsAQuirkOnTheReferenceAlone) {
  const Language& language = find_language("clockwise");
  const Readings theirs = readings_taking(language, {"question-turns=accumulator"});
  Finding finding =
      sighting_of(unstudied(stranger(language, {theirs})), Case(language, "+++?\nR  R"));
  finding.explained_by = {"question-turns=accumulator"};
  const std::optional<Departure> departure = locate_quirk(finding);
  ASSERT_TRUE(departure);
  EXPECT_EQ(departure->rule, "turn-unless-zero");
  EXPECT_EQ(departure->cell, (Position{3, 0}));
  EXPECT_EQ(departure->step, 4U);
}

}  // namespace
}  // namespace esodiff::test
