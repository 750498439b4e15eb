#include "harness/subject/frames.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

std::vector<Probe> frame_probes_of(const Habits& habits) {
  const Language& language = find_language("brainfuck");
  Interview interview(stranger(language, habits));
  std::vector<Probe> probes;
  for (const char* text : {"Qz7Kw#", "", "jX4\n", "\nv e\n\n"}) {
    probes.push_back(interview.prober.ask(case_writing(language, text)));
  }
  return probes;
}

TEST(Frames, OfAnInterpreterThatAddsNothingAreNone) {
  EXPECT_EQ(fit_frames({}, frame_probes_of({})), Conventions());
}

TEST(Frames, PartATitleFromALabelAndANewlineFromATrailer) {
  const auto frames = fit_frames(
      {}, frame_probes_of(
              {.title = "Mine\n", .label = "Output: ", .closing = "\n", .counts_steps = true}));
  EXPECT_EQ(frames, (Conventions{.title = "Mine\n",
                                 .label = "Output: ",
                                 .final_newline = NewlineRule::always,
                                 .trailer = "Took {number} steps\n"}));
}

TEST(Frames, TakeInNoStrayByte) {
  EXPECT_EQ(fit_frames({}, frame_probes_of({.closing = std::string(1, '\0')})), std::nullopt);
  EXPECT_EQ(fit_frames({}, frame_probes_of({.title = "x"})), std::nullopt);
}

TEST(Frames, AreGuessedAroundOutputThatIsAlwaysWrong) {
  const std::vector<Probe> probes =
      frame_probes_of({.title = "Mine\n", .closing = "Done\n", .spoil = [](std::string output) {
                         std::ranges::fill(output, '*');
                         return output;
                       }});
  EXPECT_EQ(fit_frames({}, probes), std::nullopt);
  const std::optional<Conventions> frames = guess_frames(probes);
  ASSERT_TRUE(frames);
  EXPECT_EQ(hear(*frames, probes[0].foresight, probes[0].raw).answer.outcome.output, "******");
}

}  // namespace
}  // namespace esodiff::test
