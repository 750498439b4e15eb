#include "harness/campaign/baseline.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

class BaselineTest : public testing::Test {
 protected:
  Baseline reviewed(const Finding& accepted, const Habits& now) {
    save_finding(folder_.path() / "accepted.json", accepted);
    Baseline baseline(folder_.path(), problems_);
    baseline.review(unstudied(stranger(language_, now)));
    return baseline;
  }

  const Language& language_ = find_language("brainfuck");
  Habits faulty_{.broken_rules = {{"decrement"}}};
  Finding finding_ = sighting_of(unstudied(stranger(language_, faulty_)), Case(language_, "++-."));
  TemporaryFolder folder_;
  std::vector<std::string> problems_;
};

TEST_F(BaselineTest, AFindingWithoutADepartureExcusesItsOwnRuleAndNoOther) {
  Finding today = finding_;
  today.cause = {"-"};
  today.departure = Departure{"decrement"};
  finding_.terms.reset();
  const Baseline baseline = reviewed(finding_, faulty_);
  EXPECT_TRUE(baseline.accepts(today));
  today.departure->rule = "left";
  EXPECT_FALSE(baseline.accepts(today));
  today.cause = {"+", "-", ".", "<"};
  EXPECT_FALSE(baseline.accepts(today));
}

TEST_F(BaselineTest, AMendedFindingIsGoneAndExcusesNothing) {
  const Baseline baseline = reviewed(finding_, {});
  EXPECT_EQ(baseline.gone().size(), 1U);
  EXPECT_FALSE(baseline.accepts(finding_));
}

TEST_F(BaselineTest, ADamagedFileIsNamedAndTheRestIsKept) {
  write_file_atomically(folder_.path() / "cut.json", "{");
  EXPECT_TRUE(reviewed(finding_, faulty_).accepts(finding_));
  EXPECT_THAT(problems_, testing::ElementsAre(testing::HasSubstr("cut.json")));
}

}  // namespace
}  // namespace esodiff::test
