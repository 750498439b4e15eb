#include "harness/diagnosis/confirm.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/faulty_oracle.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

// Its answers to a program that writes "a" are these in turn, and then the last for ever. The first
// is the sighting. Gives the kind that stands.
std::optional<Kind> confirmed(const std::vector<Answer>& answers, bool was_plain = true) {
  const Language& language = find_language("brainfuck");
  std::size_t asked = 0;
  const Pairing pairing = unstudied(with_mistake(stranger(language), [&](const Case&, const auto&) {
    return answers[std::min(asked++, answers.size() - 1)];
  }));
  Judge judge = pairing.make_judge();
  Finding finding = pairing.blame(case_writing(language, "a"), {});
  take_judgement(finding, judge.judge(finding.test_case, Patience::usual));
  return confirm(judge, finding, was_plain, 3) ? std::optional(finding.kind) : std::nullopt;
}

Answer halting_with(const char* output) { return {.outcome = {Status::halted, output}}; }

TEST(Confirm, ADifferenceThatStaysStands) {
  EXPECT_EQ(confirmed({halting_with("b")}), Kind::output);
  EXPECT_EQ(confirmed({{.outcome = {Status::limit}}}), Kind::hang);
}

TEST(Confirm, OneThatComesAndGoesIsNondeterminism) {
  EXPECT_EQ(confirmed({halting_with("b"), halting_with("a")}), Kind::nondeterminism);
  EXPECT_EQ(confirmed({halting_with("b"), halting_with("b"), halting_with("c")}),
            Kind::nondeterminism);
}

TEST(Confirm, OneThatThePlainCommandNeverShowsIsNothing) {
  EXPECT_EQ(confirmed({halting_with("b"), halting_with("a")}, false), std::nullopt);
}

TEST(Confirm, OneTimeOutIsNothingButOneCrashIsACrash) {
  EXPECT_EQ(confirmed({{.outcome = {Status::limit}}, halting_with("a")}), std::nullopt);
  EXPECT_EQ(confirmed({{AnswerKind::crash, {Status::error}}, halting_with("a")}), Kind::crash);
}

}  // namespace
}  // namespace esodiff::test
