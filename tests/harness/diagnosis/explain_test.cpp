#include "harness/diagnosis/explain.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

class ExplainStage : public testing::Test {
 protected:
  bool is_convention(const Habits& habits, const Case& test_case) {
    pairing_ = unstudied(stranger(language_, habits));
    Judge judge = pairing_.make_judge();
    return is_a_convention(judge, pairing_, sighting_of(pairing_, test_case));
  }

  const Language& language_ = find_language("brainfuck");
  Case long_run_{language_, "++++++++++[>++++++++++[>++++++++++[>+<--+]<-]<-]+."};
  Pairing pairing_;
};

TEST_F(ExplainStage, AStepCapThatShowsLateIsLearnt) {
  EXPECT_TRUE(is_convention({.step_cap = 3000}, long_run_));
  EXPECT_NE(pairing_.make_judge().terms().conventions.step_cap, 0U);
}

TEST_F(ExplainStage, ALongRunThatLosesItsOutputIsNoStepCap) {
  const Habits loses_ones{
      .broken_rules = {{"write", [](const Situation& now) { return now.value == 1; }}}};
  EXPECT_FALSE(is_convention(loses_ones, long_run_));
}

TEST_F(ExplainStage, ASizeCapThatShowsLateIsAGapsOther) {
  const Case wide(language_, std::string(300, '>') + "+.");
  EXPECT_TRUE(is_convention({.widest_row = 250}, wide));
  EXPECT_EQ(pairing_.note().inferred.at("size-cap"), "other");
  EXPECT_FALSE(is_convention({.closing = "x"}, wide));
}

TEST_F(ExplainStage, NamesOnlyTheReadingsThatTheCaseNeeds) {
  const Language& language = find_language("clockwise");
  const Readings theirs = readings_taking(language, {"input-bits=8", "edge=halt"});
  Finding finding = sighting_of(unstudied(stranger(language, {theirs})), Case(language, "+"));
  Runner reference(language.make_reference);
  ASSERT_TRUE(name_readings(reference, finding, theirs));
  EXPECT_THAT(finding.explained_by, testing::ElementsAre("edge=halt"));
}

}  // namespace
}  // namespace esodiff::test
