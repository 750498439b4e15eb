// From the study to the summary, in process, on interpreters with each habit that people give them.
#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include "harness/campaign/summarize.hpp"
#include "interpreters/registry.hpp"
#include "tests/support/faulty_oracle.hpp"
#include "tests/support/printers.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

Summary summary_of_check(const Pairing& pairing, Plan plan) {
  const TemporaryFolder folder;
  plan.command = "check";
  plan.pairings = {pairing};
  plan.seed = 1;
  Summary summary = run_and_summarize(plan, {.out = folder.path()});
  summary.add_checklist(pairing);
  return summary;
}

std::string complaints_in(const Summary& summary) {
  std::string text = fmt::format("{}\n", fmt::join(summary.problems, "\n"));
  for (const auto& [finding, path] : summary.findings) {
    text += fmt::format("{}\n{}\nexpected {}\nactual {}\n", finding.title(),
                        testing::PrintToString(finding.test_case),
                        testing::PrintToString(finding.expected),
                        testing::PrintToString(finding.actual));
  }
  return text;
}

Rewrite newline_if(bool (*holds)(const std::string&)) {
  return [holds](const std::string& output) { return holds(output) ? "\n" : ""; };
}

Rewrite listed(const std::string& no, const std::string& yes, const std::string& separator) {
  return [=](const std::string& values) {
    std::string text;
    for (const char value : values) {
      text += (text.empty() ? "" : separator) + (value == '1'   ? yes
                                                 : value == '0' ? no
                                                                : std::string(1, value));
    }
    return text;
  };
}

std::string first_of_each_line(const std::string& input) {
  std::string firsts;
  for (std::size_t at = 0; at < input.size(); ++at) {
    firsts += at == 0 || input[at - 1] == '\n' ? input.substr(at, 1) : "";
  }
  return firsts;
}

std::string without_white_space(std::string input) {
  std::erase_if(input, [](unsigned char byte) { return std::isspace(byte) != 0; });
  return input;
}

struct Manner {
  const char* name;
  const char* language;
  Habits habits;
  Conventions learnt;  // But for the input that is withheld, and the size of a step cap.
};

void PrintTo(const Manner& manner, std::ostream* stream) { *stream << manner.name; }

std::vector<Manner> manners() {
  using enum NewlineRule;
  using Text = const std::string&;
  return {
      {"Title", "clockwise", {.title = "Mine 1.0\n\n"}, {.title = "Mine 1.0\n\n"}},
      {"PromptAtTheFirstRead",
       "brainfuck",
       {.prompt = "Input: ", .prompt_time = PromptTime::first_read},
       {.prompts = {"Input: "}, .prompt_time = PromptTime::first_read}},
      {"PromptAtEachRead",
       "brainfuck",
       {.title = "Mine\n", .prompt = "> "},
       {.title = "Mine\n", .prompts = {"> "}, .prompt_time = PromptTime::each_read}},
      {"ClosingLine",
       "plusorminus2",
       {.closing = "\n", .counts_steps = true},
       {.final_newline = always, .trailer = "Took {number} steps\n"}},
      {"NewlineAlways", "clockwise", {.closing = "\n"}, {.final_newline = always}},
      {"NewlineIfMissing",
       "brainfuck",
       {.newline = newline_if([](Text text) { return !text.ends_with('\n'); })},
       {.final_newline = if_missing}},
      {"NewlineIfOutput",
       "turn",
       {.newline = newline_if([](Text text) { return !text.empty(); })},
       {.final_newline = if_output}},
      {"NewlineIfTheLineIsOpen",
       "plusorminus2",
       {.newline = newline_if([](Text text) { return !text.empty() && text.back() != '\n'; })},
       {.final_newline = if_line_is_open}},
      {"LabelledResult",
       "brainfuck",
       {.label = "Output: ", .closing = "\n", .holds_output = true},
       {.label = "Output: ", .final_newline = always, .holds_output = true}},
      {"UnlabelledResultLines",
       "ccwpl",
       {.label = "[", .spell = listed("0", "1", ", "), .closing = "]\n", .holds_output = true},
       {.label = "[", .separator = ", ", .trailer = "]\n", .holds_output = true}},
      {"SpelledValues",
       "ccwpl",
       {.spell = listed("False", "True", " ")},
       {.spellings = {"0False", "1True"}, .separator = " "}},
      {"MessagesOnOutput",
       "streetcode",
       {.complains_on_output = true},
       {.writes_errors_to_output = true}},
      {"HeldOutput", "clockwise", {.holds_output = true}, {.holds_output = true}},
      {"InputAsOneLine",
       "clockwise",
       {.take_input = [](Text input) { return input.substr(0, input.find('\n')); }},
       {.input = InputForm::line}},
      {"InputACharacterToALine",
       "brainfuck",
       {.take_input = first_of_each_line},
       {.input = InputForm::line_per_character}},
      {"InputByToken", "brainfuck", {.take_input = without_white_space}, {}},
      {"StepCap", "brainfuck", {.step_cap = 10'000}, {.step_cap = 10'000}},
      {"SizeCap", "clockwise", {.widest_row = 150}, {}},
      {"OwnExitStatuses", "brainfuck", {.halted_exit = 1, .failed_exit = 0}, {.halted_exits = {1}}},
      {"FailureExitsWithZero", "clockwise", {.failed_exit = 0}, {.fails_with_halted_exit = true}},
  };
}

class StrangerWith : public testing::TestWithParam<Manner> {
 protected:
  const Language& language_ = find_language(GetParam().language);
  Habits habits_ = GetParam().habits;

  void expect_found_behind_it(const Rewrite& spoil) {
    habits_.spoil = spoil;
    const Pairing pairing = studied(stranger(language_, habits_));
    const Summary summary =
        summary_of_check(pairing, {.cases = 60, .stops_at_first = true, .seconds_to_reduce = 0});
    ASSERT_EQ(summary.status(), exit_status::findings)
        << testing::PrintToString(describe(pairing.make_judge().terms().conventions));
    // The case shows the bug, and not a habit that was misheard.
    const Finding& finding = summary.findings[0].finding;
    const std::string output = run_reference(finding.test_case).output;
    EXPECT_NE(spoil(output), output)
        << complaints_in(summary) << testing::PrintToString(pairing.note().inferred);
    EXPECT_THAT(finding.explained_by, testing::IsEmpty());
  }
};

TEST_P(StrangerWith, PassesAndIsUnderstood) {
  const Pairing pairing = studied(stranger(language_, habits_));
  const Summary summary = summary_of_check(pairing, {.cases = 40});
  EXPECT_EQ(summary.status(), exit_status::nothing_wrong) << complaints_in(summary);
  Conventions learnt = pairing.make_judge().terms().conventions;
  const Conventions& wanted = GetParam().learnt;
  EXPECT_NEAR(learnt.step_cap, wanted.step_cap, wanted.step_cap / 4.0);
  learnt.step_cap = wanted.step_cap;
  EXPECT_EQ(learnt.withheld_input.empty(), !habits_.take_input || wanted.input == InputForm::line);
  learnt.withheld_input.clear();
  EXPECT_EQ(describe(learnt), describe(wanted));
  EXPECT_EQ(pairing.note().inferred.at("size-cap"), habits_.widest_row == 0 ? "none" : "other");
}

TEST_P(StrangerWith, IsCaughtDroppingTheLastCharacter) {
  expect_found_behind_it([](std::string output) {
    output.resize(std::max<std::size_t>(output.size(), 1) - 1);
    return output;
  });
}

TEST_P(StrangerWith, IsCaughtAddingANul) {
  expect_found_behind_it([](const std::string& output) { return output + '\0'; });
}

// In a language that writes no newline, a 0 is lost in its place.
TEST_P(StrangerWith, IsCaughtLosingANewline) {
  const char lost = text_for(language_, "\n", "0").front();
  expect_found_behind_it([lost](std::string output) {
    return output.erase(std::min(output.find(lost), output.size()), 1);
  });
}

INSTANTIATE_TEST_SUITE_P(, StrangerWith, testing::ValuesIn(manners()),
                         [](const auto& instance) { return instance.param.name; });

TEST(Stranger, MayRunAProgramThatWritesItsPrompt) {
  const Language& language = find_language("brainfuck");
  const Case mimic = case_writing(language, "Key: _Key: Key: __Key: ", "abc");
  Judge judge = studied(stranger(language, {.prompt = "Key: "})).make_judge();
  EXPECT_EQ(judge.judge(mimic).verdict, Verdict::agreed);
  const auto loses_it = [](const std::string& output) { return output.substr(5); };
  Judge faulty(stranger(language, {.prompt = "Key: ", .spoil = loses_it}));
  faulty.terms() = judge.terms();
  EXPECT_EQ(faulty.judge(case_writing(language, "Key: ab")).verdict, Verdict::differed);
}

TEST(Stranger, IsCaughtAddingAValueToItsList) {
  const Pairing pairing = studied(stranger(
      find_language("ccwpl"), {.label = "[",
                               .spell = listed("0", "1", ", "),
                               .closing = "]\n",
                               .holds_output = true,
                               .spoil = [](const std::string& values) { return values + '0'; }}));
  EXPECT_EQ(summary_of_check(pairing, {.cases = 40, .stops_at_first = true, .seconds_to_reduce = 0})
                .status(),
            exit_status::findings);
}

TEST(Stranger, ThatFailsAtSomeStartsGetsOnlyNondeterminism) {
  for (const int period : {11, 23}) {
    int starts = 0;
    const Pairing pairing = studied(
        with_mistake(stranger(find_language("clockwise")), [&](const Case& one, const auto& sound) {
          return ++starts % period == 0 ? Answer{.outcome = {Status::error}, .exit_code = 1}
                                        : sound(one);
        }));
    const Summary summary = summary_of_check(pairing, {.cases = 150});
    ASSERT_EQ(summary.findings.size(), 1U) << complaints_in(summary);
    EXPECT_EQ(summary.findings[0].finding.kind, Kind::nondeterminism);
  }
}

TEST(Stranger, WithThreeBugsGetsThreeFindings) {
  const auto from = [](std::int64_t least) {
    return [least](const Situation& now) { return now.value >= least; };
  };
  const auto negative = [](const Situation& now) { return now.value < 0; };
  const Pairing pairing =
      studied(stranger(find_language("clockwise"), {.broken_rules = {{"increment", from(255)},
                                                                     {"turn-unless-zero", negative},
                                                                     {"input-repeats"}}}));
  const Summary summary = summary_of_check(pairing, {.cases = 150});
  std::vector<std::string> rules;
  rules.reserve(summary.findings.size());
  for (const auto& [finding, path] : summary.findings) {
    rules.push_back(finding.departure.value_or(Departure()).rule);
  }
  EXPECT_THAT(rules,
              testing::UnorderedElementsAre("increment", "turn-unless-zero", "input-repeats"))
      << complaints_in(summary);
  EXPECT_EQ(std::ranges::count(summary.rules, RuleVerdict::bad, &RuleStanding::verdict), 3);
}

}  // namespace
}  // namespace esodiff::test
