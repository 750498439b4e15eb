#include "harness/campaign/subject_slots.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/faulty_oracle.hpp"
#include "tests/support/printers.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

class SubjectSlotsTest : public testing::Test {
 protected:
  // The cases that the subject is given for these slots.
  std::vector<Case> fill(const std::vector<std::uint64_t>& slots) {
    std::vector<Case> asked;
    const Pairing pairing =
        unstudied(with_mistake(stranger(language_), [&](const Case& one, const auto& sound) {
          asked.push_back(one);
          return skips_ ? Answer{AnswerKind::skipped} : sound(one);
        }));
    FindingBook book;
    Examiner examiner(pairing, book);
    SubjectSlots job(plan_, examiner, first_cases_);
    for (const std::uint64_t slot : slots) {
      job.fill({"generator", 1, slot}, slot, tally_);
    }
    return asked;
  }

  const Language& language_ = find_language("clockwise");
  Plan plan_{.cases = 100};
  std::vector<Case> first_cases_{case_writing(language_, "a")};
  bool skips_ = false;
  Tally tally_;
};

TEST_F(SubjectSlotsTest, EachSlotComparesOneCaseAndTheSyllabusComesFirst) {
  EXPECT_EQ(fill({0, 1, 2, 3, 4, 5}).at(0), first_cases_[0]);
  EXPECT_EQ(tally_.compared, 6U);
}

TEST_F(SubjectSlotsTest, ASlotDoesNotDependOnThoseBeforeIt) {
  EXPECT_EQ(fill({3, 4, 5}).back(), fill({5}).back());
  EXPECT_NE(fill({4}).back(), fill({5}).back());
}

TEST_F(SubjectSlotsTest, ASubjectThatTakesNoCaseIsAnError) {
  skips_ = true;
  EXPECT_THAT([&] { fill({0}); },
              testing::ThrowsMessage<Error>(testing::HasSubstr("compared on none")));
}

}  // namespace
}  // namespace esodiff::test
