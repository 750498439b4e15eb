#include "harness/diagnosis/explain.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/faulty_oracle.hpp"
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

TEST(MemoryCap, OnlyARefusalFarOutIsASizeCap) {
  const Language& language = find_language("ccwpl");
  const auto is_cap = [&](std::size_t cells, Status ending) {
    const Case far(language, "000" + std::string(cells, '1') + "01" + "00000001");
    const Pairing pairing =
        unstudied(with_mistake(stranger(language), [&](const Case& one, const auto& sound) {
          Answer answer = sound(one);
          if (one.program == far.program) {
            answer.outcome = {.status = ending};
            answer.exit_code = ending == Status::halted ? 0 : 1;
          }
          return answer;
        }));
    Judge judge = pairing.make_judge();
    return is_a_convention(judge, pairing, sighting_of(pairing, far));
  };
  EXPECT_TRUE(is_cap(1000, Status::error));
  EXPECT_FALSE(is_cap(256, Status::error));
  EXPECT_FALSE(is_cap(1000, Status::halted));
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
