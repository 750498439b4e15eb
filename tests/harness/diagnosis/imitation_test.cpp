#include "harness/diagnosis/imitation.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

std::optional<Location> imitation_of(const Habits& habits, const std::string& program) {
  const Case test_case(find_language("brainfuck"), program);
  const Pairing pairing = unstudied(stranger(*test_case.language, habits));
  Judge judge = pairing.make_judge();
  // Without loops, which most mistakes would make endless.
  std::vector<Case> stock;
  for (std::size_t count = 1; count <= 8; ++count) {
    stock.emplace_back(*test_case.language, "+>" + std::string(count + 1, '+') + "<.");
  }
  Experiments experiments(test_case, judge.terms(), {}, stock);
  std::vector<Trial> trials;
  return locate_by_imitation(judge, sighting_of(pairing, test_case), experiments, trials);
}

TEST(Imitation, TellsAMoveFromTheMoveBack) {
  const std::optional<Location> location = imitation_of({.broken_rules = {{"left"}}}, "+><.");
  ASSERT_TRUE(location && location->departure);
  EXPECT_EQ(location->departure->rule, "left");
  EXPECT_EQ(location->departure->step, 3U);
  EXPECT_EQ(location->departure->did, "leave the pointer where it is");
}

TEST(Imitation, BelievesNoMistakeThatFitsOnlyTheFinding) {
  const Habits shifted{.spoil = [](std::string output) {
    for (char& byte : output) {
      byte = static_cast<char>(byte * 5 / 4 + 1);
    }
    return output;
  }};
  EXPECT_FALSE(imitation_of(shifted, "+."));
}

}  // namespace
}  // namespace esodiff::test
