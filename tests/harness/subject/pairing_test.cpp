#include "harness/subject/pairing.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

TEST(Pairing, AGapDoesNotExcuseAQuirkThatLiesPastIt) {
  const Language& language = find_language("clockwise");
  for (const bool has_quirk : {false, true}) {
    const Readings theirs = readings_taking(
        language, {has_quirk ? "past-row-end=turns-if-zero" : "question-turns=accumulator"});
    Pairing pairing{.source = stranger(language, {theirs}), .free_questions = ~QuestionSet()};
    pairing.study();
    EXPECT_EQ(pairing.inference.readings, theirs);
    const QuestionSet open = pairing.dossier->lock()->terms.open;
    EXPECT_EQ(open[question_named(language, "short-rows")], !has_quirk);
    EXPECT_TRUE(open[question_named(language, "edge")]);
  }
}

TEST(Pairing, HoldsASubjectToItsChoicesButNotToItsQuirksOrAgainstAPin) {
  const Language& language = find_language("clockwise");
  const Readings theirs =
      readings_taking(language, {"input-bits=8", "edge=halt", "question-turns=accumulator"});
  const std::size_t edge = question_named(language, "edge");
  Pairing pairing{.source = stranger(language, {theirs}),
                  .free_questions = ~QuestionSet().set(edge)};
  pairing.study();
  EXPECT_THAT(language.describe(pairing.held_to), testing::ElementsAre("input-bits=8"));
  EXPECT_EQ(pairing.note().inferred.at("edge"), "halt");
  const QuestionSet open = pairing.make_judge().terms().open;
  EXPECT_FALSE(open[edge]);
  EXPECT_FALSE(open[question_named(language, "input-bits")]);
  EXPECT_TRUE(open[question_named(language, "empty-input")]);
  EXPECT_TRUE(std::ranges::any_of(pairing.suspect_probes(),
                                  [&](const Case& one) { return consulted_questions(one)[edge]; }));
}

TEST(Pairing, SavesNoValueForAGapThatIsOther) {
  const Language& language = find_language("clockwise");
  const std::size_t edge = question_named(language, "edge");
  const Pairing pairing = unstudied(stranger(language));
  EXPECT_TRUE(pairing.profile().pinned[edge]);
  pairing.dossier->lock()->others[edge] = {};
  EXPECT_FALSE(pairing.profile().pinned[edge]);
  EXPECT_EQ(pairing.note().inferred.at("edge"), "other");
}

TEST(Pairing, TakesUpItsCountsAgain) {
  const Language& language = find_language("clockwise");
  const Pairing pairing = unstudied(stranger(language));
  pairing.restore({.rule_cases = {{"turn", 7}, {"of-a-later-release", 1}}});
  EXPECT_EQ(pairing.note().rule_cases.at("turn"), 7U);
  EXPECT_EQ(pairing.note().rule_cases.at("reset"), 0U);
}

TEST(Pairing, RelearnsUnlessABugSpoilsTheProbes) {
  const auto title_after = [](const Habits& habits) {
    Pairing pairing{stranger(find_language("clockwise"), habits)};
    pairing.relearn(Terms{{.title = "Old\n"}});
    return pairing.make_judge().terms().conventions.title;
  };
  EXPECT_EQ(title_after({.title = "New\n"}), "New\n");
  EXPECT_EQ(title_after({.title = "New\n", .broken_rules = {{"write"}}}), "Old\n");
}

}  // namespace
}  // namespace esodiff::test
