#include "oracles/hearing.hpp"

#include <gtest/gtest.h>

#include <fmt/format.h>
#include "tests/support/printers.hpp"

namespace esodiff::test {
namespace {

// `_` marks a read.
Foresight foreseen(std::string_view acts, Status status = Status::halted) {
  Foresight foresight{.outcome = {status}};
  for (const char act : acts) {
    if (act == '_') {
      foresight.reads.push_back({foresight.outcome.output.size(), foresight.reads.size()});
    } else {
      foresight.outcome.output += act;
    }
  }
  return foresight;
}

Answer exited(int code, std::string output, std::string complaint = {}) {
  return {.outcome = {code == 0 ? Status::halted : Status::error, std::move(output)},
          .detail = std::move(complaint),
          .exit_code = code};
}

Outcome heard_of(const Conventions& conventions, const Foresight& foresight, const Answer& raw) {
  return hear(conventions, foresight, raw).answer.outcome;
}

Conventions talkative() {
  return {.title = "Mine {number}\n",
          .prompts = {"in? "},
          .prompt_time = PromptTime::each_read,
          .final_newline = NewlineRule::always,
          .trailer = "Bye\n"};
}

TEST(Hearing, TakesEachDecorationAtItsPlace) {
  const Heard heard =
      hear(talkative(), foreseen("_a__b"), exited(0, "Mine 2\nin? ain? in? b\nBye\n"));
  EXPECT_TRUE(heard.is_exact);
  EXPECT_EQ(heard.answer.outcome, (Outcome{Status::halted, "ab"}));
}

TEST(Hearing, AProgramMayWriteTheTextOfADecoration) {
  for (const std::string text : {"in? ", "Mine 2\n", "\nBye\n"}) {
    const Foresight foresight = foreseen(fmt::format("{0}_{0}", text));
    const Heard heard =
        hear(talkative(), foresight, exited(0, fmt::format("Mine 2\n{0}in? {0}\nBye\n", text)));
    EXPECT_TRUE(heard.is_exact) << text;
    EXPECT_EQ(heard.answer.outcome.output, text + text);
    EXPECT_FALSE(
        hear(talkative(), foresight, exited(0, "Mine 2\n" + text + "in? \nBye\n")).is_exact);
  }
}

TEST(Hearing, APromptWhereNothingIsReadIsOutput) {
  EXPECT_NE(heard_of(talkative(), foreseen("ab"), exited(0, "Mine 2\nain? b\nBye\n")).output, "ab");
}

TEST(Hearing, NoDecorationHidesAWrongByte) {
  using namespace std::string_literals;
  for (const std::string& wrong : {"a\n"s, "a\nb\0"s, "ab"s, "a\nb\n"s, "\na\nb"s, "a\nb "s}) {
    const Heard heard =
        hear(talkative(), foreseen("a\nb"), exited(0, "Mine 2\n" + wrong + "\nBye\n"));
    EXPECT_FALSE(heard.is_exact);
    EXPECT_EQ(heard.answer.outcome.output, wrong);
  }
}

TEST(Hearing, TheInterpretersNewlineDoesNotStandInForTheProgramsOwn) {
  const Conventions adding{.final_newline = NewlineRule::always};
  EXPECT_EQ(heard_of(adding, foreseen("a\n"), exited(0, "a\n\n")).output, "a\n");
  EXPECT_EQ(heard_of(adding, foreseen("a\n"), exited(0, "a\n")).output, "a");
}

TEST(Hearing, ReadsSpelledValuesRightOrWrong) {
  const Conventions listing{
      .label = "[", .spellings = {"0False", "1True"}, .separator = ", ", .trailer = "]"};
  EXPECT_EQ(spelled(listing, "10"), "True, False");
  EXPECT_TRUE(hear(listing, foreseen("10"), exited(0, "[True, False]")).is_exact);
  EXPECT_EQ(heard_of(listing, foreseen("10"), exited(0, "[True, True, False]")).output, "110");
}

TEST(Hearing, TheExitStatusMeansWhatTheConventionsSay) {
  const Conventions odd{.halted_exits = {7}};
  EXPECT_EQ(heard_of(odd, foreseen("a"), exited(7, "a")).status, Status::halted);
  EXPECT_EQ(heard_of(odd, foreseen("a"), exited(0, "a")).status, Status::error);
}

TEST(Hearing, AMessageTellsOfAFailureOnlyWhereOneIsDue) {
  const Conventions lax{.writes_errors_to_output = true, .fails_with_halted_exit = true};
  const Answer raw = exited(0, "aError: no way\n");
  EXPECT_EQ(heard_of(lax, foreseen("a", Status::error), raw), (Outcome{Status::error, "a"}));
  EXPECT_EQ(heard_of(lax, foreseen("a"), raw), raw.outcome);
  EXPECT_EQ(heard_of(lax, foreseen("a", Status::error), exited(0, "a")).status, Status::halted);
}

TEST(Hearing, HeldOutputMayBeLostOnlyByAFailureThatIsDue) {
  const Conventions holding{.holds_output = true};
  EXPECT_EQ(heard_of(holding, foreseen("a", Status::error), exited(1, "")).output, "a");
  EXPECT_EQ(heard_of({}, foreseen("a", Status::error), exited(1, "")).output, "");
  EXPECT_EQ(heard_of(holding, foreseen("a"), exited(0, "")).output, "");
}

TEST(Hearing, AnInterpreterThatIsStoppedMayBeWithinItsPrompt) {
  const Answer stopped{.outcome = {Status::limit, "Mine 2\nain"}};
  EXPECT_EQ(heard_of(talkative(), foreseen("a_b", Status::limit), stopped).output, "a");
}

}  // namespace
}  // namespace esodiff::test
