#include "harness/catalogue/branch_index.hpp"

#include <gmock/gmock.h>

#include "fuzz/random.hpp"
#include "harness/catalogue/dependence.hpp"

namespace esodiff::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

TEST(BranchIndex, FindsWhatALookAtEachBranchFinds) {
  Random random(1);
  std::vector<Branch> branches(100);
  for (Branch& branch : branches) {
    for (std::size_t question = 0; question < 5; ++question) {
      branch.consulted[question] = random.below(3) != 0;
      branch.readings[question] = random.below(3);
    }
  }
  const BranchIndex index(branches);
  for (const Branch& other : branches) {
    std::vector<std::size_t> expected;
    for (std::size_t at = 0; at < branches.size(); ++at) {
      if (conflicts(branches[at], other).none()) {
        expected.push_back(at);
      }
    }
    ASSERT_EQ(index.overlapping(other), expected);
  }
}

TEST(BranchIndex, OneThatConsultsNothingOverlapsAllThereAre) {
  const Branch asking{.consulted = QuestionSet().set(3)};
  EXPECT_THAT(BranchIndex({asking, Branch()}).overlapping({}), ElementsAre(0, 1));
  EXPECT_THAT(BranchIndex(std::vector<Branch>()).overlapping({}), IsEmpty());
}

}  // namespace
}  // namespace esodiff::test
