#include "harness/diagnosis/mistake.hpp"

#include <gmock/gmock.h>

#include <algorithm>

#include "interpreters/registry.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

class ImpostorTest : public testing::Test {
 protected:
  [[nodiscard]] Circumstance any(std::string_view rule) const {
    return {rule_named(language_, rule)};
  }
  [[nodiscard]] std::size_t slip_to(std::string_view deed) const {
    return std::ranges::find(impostor_.slips(), deed, &Slip::deed) - impostor_.slips().begin();
  }
  std::string output_of(const std::string& program, const Mistake& mistake) {
    test_case_.program = program;
    return impostor_.run(test_case_, program.size(), mistake)->output;
  }

  const Language& language_ = find_language("brainfuck");
  Case test_case_{language_};
  Impostor impostor_{language_};
};

TEST_F(ImpostorTest, BreaksARuleOrSlipsBesideIt) {
  EXPECT_EQ(output_of("+++-.", {any("decrement")}), "\3");
  EXPECT_EQ(output_of("+++-.", {any("decrement"), true, slip_to("add 1 to the cell")}), "\4");
  EXPECT_EQ(output_of("+++-.", {any("decrement"), false, slip_to("write the cell")}), "\2\2");
}

TEST(Impostor, SlipsInTheLastStepToo) {
  const Language& language = find_language("plusorminus2");
  Impostor impostor(language);
  const std::size_t write =
      std::ranges::find(impostor.slips(), "write the character", &Slip::deed) -
      impostor.slips().begin();
  const Mistake late_write{{rule_named(language, "write")}, true, write};
  EXPECT_EQ(impostor.run(Case(language, "++-"), 3, late_write)->output, "\1");
}

TEST_F(ImpostorTest, CanGetTheFirstUsesRight) {
  EXPECT_EQ(output_of("+++++.", {.circumstance = any("increment"), .sound_uses = 3}), "\3");
}

TEST_F(ImpostorTest, PastAGapOnlyWhatCameBeforeCounts) {
  output_of("+.><.", {any("right")});
  ASSERT_TRUE(impostor_.has_reached_gap());
  EXPECT_EQ(impostor_.fit_to({.status = Status::halted, .output = "\1x"}), Fit::possible);
  EXPECT_EQ(impostor_.fit_to({.status = Status::halted, .output = "x"}), Fit::none);
}

}  // namespace
}  // namespace esodiff::test
