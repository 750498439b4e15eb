#include "harness/subject/evidence.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

Evidence evidence_on_eof(const Habits& habits, const std::string& program) {
  const Language& language = find_language("brainfuck");
  Interview interview(stranger(language, habits));
  Evidence evidence =
      weigh_probes(interview.prober, {interview.prober.ask(Case(language, program))},
                   question_named(language, "eof"), {}, {}, {});
  return evidence;
}

TEST(Evidence, LeadsToTheValueThatTheSubjectTakes) {
  const Language& language = find_language("brainfuck");
  for (const char* name : {"zero", "unchanged", "error"}) {
    const auto [question, value] = language.choice("eof", name);
    Habits habits;
    habits.readings[question] = value;
    const Evidence evidence = evidence_on_eof(habits, "+++,++.");
    EXPECT_EQ(evidence.leader(0), value) << name;
    EXPECT_EQ(std::ranges::count(evidence.against, 0), 1) << name;
    EXPECT_EQ(evidence.fitting, 1);
  }
}

TEST(Evidence, FromAProbeThatTellsNothingKeepsTheFavourite) {
  EXPECT_EQ(evidence_on_eof({}, "+.").leader(1), 1);
}

TEST(Evidence, FromAProbeThatFitsNoValueIsSetAside) {
  const Evidence evidence = evidence_on_eof({.closing = "x"}, "+++,++.");
  EXPECT_EQ(evidence.unfit.size(), 1U);
  EXPECT_EQ(evidence.fitting, 0);
  EXPECT_THAT(evidence.against, testing::Each(0));
}

}  // namespace
}  // namespace esodiff::test
