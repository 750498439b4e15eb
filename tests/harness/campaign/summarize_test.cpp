#include "harness/campaign/summarize.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/faulty_oracle.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

class SummarizeTest : public testing::Test {
 protected:
  Summary run(const std::vector<fs::path>& corpus = {}) {
    return run_and_summarize(plan_, {.out = folder_.path() / "out", .corpus = corpus});
  }

  const Language& language_ = find_language("clockwise");
  TemporaryFolder folder_;
  Plan plan_{
      .command = "check", .pairings = {unstudied(stranger(language_))}, .cases = 5, .seed = 1};
};

TEST_F(SummarizeTest, RunsTheCorpusOfItsLanguageAndNamesWhatDoesNotLoad) {
  const fs::path corpus = folder_.path() / "corpus";
  save_case(corpus / "ours.json", {case_writing(language_, "a")});
  save_case(corpus / "other.json", {Case(find_language("turn"), ">")});
  write_file_atomically(corpus / "cut.json", "{");
  const Summary summary = run({corpus});
  EXPECT_EQ(summary.cases(), 6U);
  EXPECT_THAT(summary.problems, testing::ElementsAre(HasSubstr("cut.json")));
}

TEST_F(SummarizeTest, PassesOnWhatTheStudyHasToSay) {
  plan_.pairings[0].notes = {"There was no time."};
  const Summary summary = run();
  EXPECT_THAT(summary.notes, Contains("There was no time."));
  EXPECT_EQ(summary.status(), exit_status::nothing_wrong);
}

TEST_F(SummarizeTest, ATimedRunThatComparedNoOutputIsNoPass) {
  plan_.pairings = {
      unstudied(with_mistake(stranger(language_), [](const Case& one, const auto& sound) {
        const Answer answer = sound(one);
        return answer.outcome.output.empty() ? answer : Answer{.conduct = AnswerKind::skipped};
      }))};
  plan_.cases.reset();
  plan_.seconds = 0.3;
  EXPECT_THAT(run().problems, Contains(HasSubstr("no clockwise program that writes anything")));
}

TEST_F(SummarizeTest, ADifferenceThatCouldNotBeConfirmedIsNoPass) {
  plan_.pairings[0].dossier->lock()->problems = {
      "the time ran out before a difference was confirmed: it writes other output"};
  const Summary summary = run();
  EXPECT_THAT(summary.problems, Contains(HasSubstr("it writes other output")));
  EXPECT_EQ(summary.status(), exit_status::could_not);
}

}  // namespace
}  // namespace esodiff::test
