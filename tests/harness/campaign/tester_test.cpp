#include "harness/campaign/tester.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/faulty_oracle.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

class TesterTest : public testing::Test {
 protected:
  std::uint64_t compared_from(std::string_view source) const {
    std::uint64_t compared = 0;
    for (const TallyRow& row : ledger_.record().rows) {
      compared += row.source == source ? row.tally.compared : 0;
    }
    return compared;
  }

  const Language& language_ = find_language("clockwise");
  Plan plan_{.pairings = {unstudied(stranger(language_))}, .cases = 6};
  Store store_{fs::path()};
  Ledger ledger_{Record(), 6};
  FindingBook book_;
  LibFuzzerSchedule schedule_{plan_, {}};
  SharedWork work_{plan_, store_, 1, ledger_, book_, schedule_, {std::vector<Case>()}};
};

TEST_F(TesterTest, RunsTheCorpusOfItsLanguageAndEachSlotOnceAmongAll) {
  plan_.corpus = {case_writing(language_, "a"), Case(find_language("brainfuck"), "+.")};
  Tester(work_).run();
  Tester(work_).run();
  EXPECT_EQ(compared_from("corpus"), 1U);
  EXPECT_EQ(compared_from("generator"), 6U);
}

TEST_F(TesterTest, LeavesTheOtherSlotsOnceTheCampaignIsOver) {
  plan_.pairings = {
      unstudied(with_mistake(stranger(language_), [&](const Case& one, const auto& sound) {
        work_.is_over = true;
        return sound(one);
      }))};
  Tester(work_).run();
  EXPECT_EQ(compared_from("generator"), 1U);
  EXPECT_EQ(ledger_.record().next_slot, 1U);
}

}  // namespace
}  // namespace esodiff::test
