#include "harness/subject/input_habits.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

TEST(InputHabits, OfAPlainInterpreterAreNone) {
  Interview interview(stranger(find_language("brainfuck")));
  EXPECT_FALSE(learn_input_habits(interview.prober, {}).ignores_input);
  EXPECT_EQ(interview.prober.conventions(), Conventions());
}

TEST(InputHabits, IncludeTheReadingsThatAnEchoNeeds) {
  const Language& language = find_language("clockwise");
  const Readings theirs = readings_taking(language, {"input-bits=8"});
  Interview interview(stranger(language, {.readings = theirs}));
  EXPECT_EQ(learn_input_habits(interview.prober, {}).readings, theirs);
}

TEST(InputHabits, APromptIsFoundWhereTheProgramReads) {
  Interview interview(stranger(find_language("brainfuck"), {.prompt = "Key: "}));
  static_cast<void>(learn_input_habits(interview.prober, {}));
  EXPECT_EQ(interview.prober.conventions(),
            (Conventions{.prompts = {"Key: "}, .prompt_time = PromptTime::each_read}));
}

TEST(InputHabits, IgnoringInputIsNoConvention) {
  const Language& language = find_language("brainfuck");
  Interview deaf(stranger(language, {.take_input = [](const std::string&) { return "xxxxxx"; }}));
  EXPECT_TRUE(ignores_input(deaf.prober, {}));
  EXPECT_TRUE(learn_input_habits(deaf.prober, {}).ignores_input);
  Interview sound(stranger(language));
  EXPECT_FALSE(ignores_input(sound.prober, {}));
}

}  // namespace
}  // namespace esodiff::test
