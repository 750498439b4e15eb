#include "harness/survey/names.hpp"

#include <gmock/gmock.h>

namespace esodiff::test {
namespace {

using testing::ElementsAre;

TEST(ShortNames, AreTheInterpretersAndNotWhatRunsThem) {
  EXPECT_THAT(short_names({{"./a.out", "{program}"},
                           {"env", "X=1", "/usr/bin/python3.11", "-u", "x/mine.py", "{program}"},
                           {"python3", "-m", "langs.grid.turn", "{program}"},
                           {"java", "-cp", ".", "Main", "{program}"},
                           {"sh", "-c", "cat {program}"}}),
              ElementsAre("a", "mine", "turn", "Main", "sh"));
}

TEST(ShortNames, TakeNoMoreThanTellsThemApart) {
  EXPECT_THAT(short_names({{"all/c/turn"}, {"python3", "all/py/turn.py"}, {"./other"}}),
              ElementsAre("c/turn", "py/turn", "other"));
  EXPECT_THAT(short_names({{"a/build/turn"}, {"b/build/turn"}}), ElementsAre("a/turn", "b/turn"));
  EXPECT_THAT(short_names({{"python3", "turn.py"}, {"node", "turn.js"}}),
              ElementsAre("turn.py", "turn.js"));
  EXPECT_THAT(short_names({{"./turn", "--bits", "7", "{program}"}, {"./turn", "{program}"}}),
              ElementsAre("turn 7", "turn"));
  EXPECT_THAT(short_names({{"./turn"}, {"./turn"}}), ElementsAre("turn-1", "turn-2"));
}

TEST(SplitCommands, LeavesACommandItsOwnDashes) {
  EXPECT_THAT(
      split_commands({"cargo", "run", "--", "{program}", "--", "x", "--", "-q", "--"}),
      ElementsAre(ElementsAre("cargo", "run", "--", "{program}"), ElementsAre("x", "--", "-q")));
}

}  // namespace
}  // namespace esodiff::test
