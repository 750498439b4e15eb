#include "harness/campaign/replayer.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

class ReplayerTest : public testing::Test {
 protected:
  Replayer replayer_on(const std::vector<Habits>& subjects) {
    const auto open = [this, subjects](const Language& language) {
      ++openings_;
      std::vector<Pairing> pairings;
      pairings.reserve(subjects.size());
      for (const Habits& habits : subjects) {
        pairings.push_back(unstudied(stranger(language, habits)));
      }
      return pairings;
    };
    const auto clear = [](const OracleSpec& spec) {
      if (!spec.command.empty()) {
        throw Error("refused " + spec.command[0]);
      }
    };
    return {open, clear, {}};
  }

  const Language& language_ = find_language("brainfuck");
  Habits faulty_{.broken_rules = {{"decrement"}}};
  Finding finding_ = sighting_of(unstudied(stranger(language_, faulty_)), Case(language_, "++-."));
  int openings_ = 0;
};

TEST_F(ReplayerTest, ACaseMeetsItsExpectationTheEngineAndEachNamedOracle) {
  Replayer replayer = replayer_on({faulty_});
  const std::vector<Replay> replays = replayer.run(CaseFile{finding_.test_case, {.output = "x"}});
  ASSERT_EQ(replays.size(), 3U);
  EXPECT_EQ(replays[0].finding.value().kind, Kind::expectation);
  EXPECT_FALSE(replays[1].finding);
  EXPECT_EQ(replays[2].finding.value().actual.output, "\2");
  EXPECT_FALSE(replayer.run(CaseFile{Case(language_, "+.")}).at(1).finding);
  EXPECT_EQ(openings_, 1);
}

TEST_F(ReplayerTest, AFindingKeepsItsDepartureOnlyWhileItShowsAlike) {
  finding_.departure = Departure{"decrement"};
  Replayer replayer = replayer_on({faulty_, {.closing = "x"}, {}});
  const std::vector<Replay> replays = replayer.run(finding_);
  ASSERT_EQ(replays.size(), 3U);
  EXPECT_EQ(replays[0].finding.value().departure, finding_.departure);
  EXPECT_FALSE(replays[1].finding.value().departure);
  EXPECT_FALSE(replays[2].finding);
  EXPECT_EQ(replays[2].row.tally.compared, 1U);
}

TEST_F(ReplayerTest, AStoredCommandIsClearedBeforeItIsOpened) {
  EXPECT_THAT([&] { static_cast<void>(replayer_on({}).run(finding_)); },
              testing::ThrowsMessage<Error>(testing::HasSubstr("refused /opt/example/mine")));
}

}  // namespace
}  // namespace esodiff::test
