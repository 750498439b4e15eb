#include "oracles/endless.hpp"

#include <gtest/gtest.h>

#include "interpreters/core/error.hpp"
#include "interpreters/registry.hpp"

namespace esodiff {
namespace {

class Endless : public testing::Test {
 protected:
  Runner& loaded(std::string program) {
    case_.program = std::move(program);
    reference_.load(case_);
    return reference_;
  }

  Case case_{find_language("plusorminus2")};
  Runner reference_{case_.language->make_reference};
};

TEST_F(Endless, SeesCyclesOfAnyLengthAndPastALongWayIn) {
  for (const std::size_t length : {0, 384, 38'400}) {
    const std::string loop = '>' + std::string(length, '+') + '<';
    EXPECT_TRUE(is_in_silent_cycle(loaded(loop))) << length;
    EXPECT_LT(reference_.engine().steps(), 100 + 20 * length);
    EXPECT_TRUE(is_in_cycle(loaded(std::string(5000, '>') + loop))) << length;
  }
}

TEST_F(Endless, APrinterIsNotSilentAndALongRunIsNoCycle) {
  EXPECT_TRUE(is_in_cycle(loaded(">-<")));
  EXPECT_FALSE(is_in_silent_cycle(loaded(">-<")));
  EXPECT_FALSE(find_cycle(loaded(std::string(100'000, '+')), 1000));
  EXPECT_LT(reference_.engine().steps(), 1100);
}

TEST_F(Endless, ASlowPrinterIsRefusedOnlyIfItsBudgetReachesTheLimit) {
  case_.program = '>' + std::string(500, '+') + "-<";
  case_.max_steps = 1'000'000'000;
  EXPECT_NO_THROW(refuse_if_it_will_flood(case_));
  case_.max_steps *= 1000;
  EXPECT_THROW(refuse_if_it_will_flood(case_), LimitExceeded);
}

}  // namespace
}  // namespace esodiff
