#include "harness/subject/learning.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

using testing::HasSubstr;

TEST(Learning, FindsNoConventionInAPlainInterpreterOfAnyLanguage) {
  for (const Language* language : all_languages()) {
    Interview interview(stranger(*language));
    const Learnt learnt = learn_conventions(interview.prober, interview.source, {});
    EXPECT_TRUE(learnt.is_sure && learnt.knows_input && !learnt.ignores_input) << language->name;
    EXPECT_EQ(describe(interview.prober.conventions()), describe(Conventions())) << language->name;
  }
}

TEST(Learning, SeesThroughAReadingThatEveryProbeDependsOn) {
  const Language& language = find_language("turn");
  const Readings theirs = readings_taking(language, {"bit-order=lsb"});
  Interview interview(stranger(language, {.readings = theirs, .title = "Mine\n"}));
  const Learnt learnt = learn_conventions(interview.prober, interview.source, {});
  EXPECT_TRUE(learnt.is_sure);
  EXPECT_EQ(learnt.readings, theirs);
  EXPECT_EQ(interview.prober.conventions().title, "Mine\n");
}

TEST(Learning, IsUnsureWhenABugSpoilsEveryProbe) {
  Interview interview(stranger(find_language("clockwise"), {.broken_rules = {{"write"}}}));
  EXPECT_FALSE(learn_conventions(interview.prober, interview.source, {}).is_sure);
}

TEST(Learning, ShowsOneProbeOfAnInterpreterThatItCannotUnderstand) {
  Interview interview(stranger(find_language("brainfuck"), {.spell = [](const std::string& output) {
                                 std::string text;
                                 for (const char byte : output) {
                                   text += "wrote code " + std::to_string(byte) + '\n';
                                 }
                                 return text;
                               }}));
  EXPECT_THAT([&] { static_cast<void>(learn_conventions(interview.prober, interview.source, {})); },
              testing::ThrowsMessage<NotUnderstood>(
                  testing::AllOf(HasSubstr("should write"), HasSubstr("wrote code"))));
}

TEST(Learning, WidensFramesForVaryingTextButNotForWrongOutput) {
  const Language& language = find_language("brainfuck");
  const auto probe = [&](const char* text, const Habits& habits) {
    return Interview(stranger(language, habits)).prober.ask(case_writing(language, text));
  };
  const Conventions narrow{.trailer = "Used 1 cells\n"};
  const std::vector<Probe> earlier{probe("Qz7K", {.closing = narrow.trailer}),
                                   probe("jX4\n", {.closing = narrow.trailer})};
  const auto wider = refit(narrow, earlier, probe("abcde", {.closing = "Used 25 cells\n"}));
  ASSERT_TRUE(wider);
  EXPECT_EQ(wider->trailer, "Used {number} cells\n");
  EXPECT_FALSE(refit(narrow, earlier, probe("abcde", {.closing = "xUsed 1 cells\n"})));
}

}  // namespace
}  // namespace esodiff::test
