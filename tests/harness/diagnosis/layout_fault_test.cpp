#include "harness/diagnosis/layout_fault.hpp"

#include <gmock/gmock.h>

#include "harness/diagnosis/locate.hpp"
#include "interpreters/registry.hpp"
#include "tests/support/faulty_oracle.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

class LayoutFault : public testing::Test {
 protected:
  [[nodiscard]] bool is_layout_to_blame(const Pairing& pairing) const {
    Judge judge = pairing.make_judge();
    Experiments experiments(ring_, judge.terms(), {}, {});
    return hangs_on_layout(judge, ring_, experiments);
  }

  const Language& language_ = find_language("clockwise");
  const Case ring_{language_, "+;;;R\n;   ;\nR+;;R\n"};
};

TEST_F(LayoutFault, ABlankThatNeverRunsIsNoCommandsFault) {
  const Pairing pairing =
      unstudied(with_mistake(stranger(language_), [](const Case& one, const auto& sound) {
        Answer answer = sound(one);
        answer.outcome.output += one.program.find("   ") != std::string::npos ? "?" : "";
        return answer;
      }));
  EXPECT_TRUE(is_layout_to_blame(pairing));
  Judge judge = pairing.make_judge();
  EXPECT_FALSE(locate(judge, sighting_of(pairing, ring_), {}).departure);
}

TEST_F(LayoutFault, ABrokenCommandFailsInAnyLayout) {
  EXPECT_FALSE(
      is_layout_to_blame(unstudied(stranger(language_, {.broken_rules = {{"increment"}}}))));
}

}  // namespace
}  // namespace esodiff::test
