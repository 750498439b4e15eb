#include "harness/subject/prober.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "oracles/interrupt.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

TEST(Prober, KeepsAllThatWasWritten) {
  const Language& language = find_language("brainfuck");
  Interview interview(stranger(language, {.title = "Mine\n"}));
  const Probe probe = interview.prober.ask(case_writing(language, "Qz"));
  EXPECT_EQ(probe.expected(), "Qz");
  EXPECT_EQ(probe.written(), "Mine\nQz");
  EXPECT_TRUE(probe.is_exact_under({.title = "Mine\n"}));
  EXPECT_FALSE(probe.is_exact_under({}));
  EXPECT_FALSE(probe.is_exact_under({.title = "Mine\n", .trailer = "Bye"}));
}

TEST(Prober, CountsTimeOutsOnlyOfProgramsThatShouldEnd) {
  const Language& language = find_language("brainfuck");
  Interview interview(stranger(language, {.broken_rules = {{"decrement"}}}));
  EXPECT_FALSE(interview.prober.ask(Case(language, "+[]")).has_ended());
  EXPECT_EQ(interview.prober.time_outs(), 0);
  EXPECT_FALSE(interview.prober.ask(Case(language, "+[-]")).has_ended());
  EXPECT_EQ(interview.prober.time_outs(), 1);
}

TEST(Prober, RereadsAProbeUnderEachValueThatIsNotFixed) {
  const Language& language = find_language("brainfuck");
  const std::size_t eof = question_named(language, "eof");
  Interview interview(stranger(language));
  const Probe probe = interview.prober.ask(Case(language, "++,+."));
  const std::vector<Probe> ways = interview.prober.rereadings(probe, ~QuestionSet().set(eof));
  std::set<int> values;
  for (const Probe& way : ways) {
    values.insert(way.test_case.readings[eof]);
    EXPECT_EQ(way.expected(), run_reference(way.test_case).output);
    EXPECT_EQ(way.written(), probe.written());
  }
  EXPECT_EQ(values.size(), language.questions[eof].values.size());
  EXPECT_EQ(interview.prober.rereadings(probe, ~QuestionSet()).size(), 1U);
}

TEST(Prober, HasNoTimePastTheDeadline) {
  Interview interview(stranger(find_language("brainfuck")));
  EXPECT_TRUE(interview.prober.can_be_thorough());
  const Deadline deadline(0);
  EXPECT_FALSE(interview.prober.has_time_for(1));
}

TEST(Prober, GivesALanguageOfFewValuesOnlyThose) {
  EXPECT_EQ(text_for(find_language("ccwpl"), "Qz", "10"), "10");
  EXPECT_EQ(text_for(find_language("turn"), "Qz", "10"), "Qz");
}

}  // namespace
}  // namespace esodiff::test
