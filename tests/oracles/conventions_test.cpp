#include "oracles/conventions.hpp"

#include <gmock/gmock.h>

namespace esodiff::test {
namespace {

TEST(Conventions, EachNewlineRuleHasItsOwnAnswers) {
  const auto answers = [](NewlineRule rule) {
    return std::array{adds_newline(rule, ""), adds_newline(rule, "a"), adds_newline(rule, "a\n")};
  };
  EXPECT_EQ(answers(NewlineRule::never), (std::array{false, false, false}));
  EXPECT_EQ(answers(NewlineRule::always), (std::array{true, true, true}));
  EXPECT_EQ(answers(NewlineRule::if_missing), (std::array{true, true, false}));
  EXPECT_EQ(answers(NewlineRule::if_output), (std::array{false, true, true}));
  EXPECT_EQ(answers(NewlineRule::if_line_is_open), (std::array{false, true, false}));
}

TEST(Conventions, InputTakesTheInterpretersForm) {
  EXPECT_EQ(shaped_input({}, "a\n\xFF"), "a\n\xFF");
  EXPECT_EQ(shaped_input({.input = InputForm::line}, "a b"), "a b\n");
  EXPECT_EQ(shaped_input({.input = InputForm::line_per_character}, "aéb"), "a\né\nb\n");
  EXPECT_EQ(shaped_input({.input = InputForm::line_per_character}, "\xB1\xB1é"), "\xB1\n\xB1\né\n");
  EXPECT_EQ(shaped_input({.input = InputForm::binary_digits}, "A\x80"), "0100000110000000");
}

TEST(Conventions, InputThatWouldNotArriveIsNotGiven) {
  EXPECT_EQ(shaped_input({.input = InputForm::line}, "a\nb"), std::nullopt);
  EXPECT_EQ(shaped_input({.input = InputForm::line_per_character}, "\r"), std::nullopt);
  const std::map<InputClass, std::string> samples{{InputClass::line_feed, "\n"},
                                                  {InputClass::carriage_return, "\r"},
                                                  {InputClass::blank, " \t"},
                                                  {InputClass::control, "\x01\x7F"},
                                                  {InputClass::non_ascii, "\x80"}};
  for (const auto& [withheld, unused] : samples) {
    for (const auto& [kind, input] : samples) {
      EXPECT_EQ(shaped_input({.withheld_input = {withheld}}, input).has_value(), kind != withheld);
    }
  }
}

TEST(Conventions, AreToldInWordsWithTheirTextEscaped) {
  const std::vector<std::string> said = describe(Conventions{.title = "\33Hi\n",
                                                             .prompts = {"? "},
                                                             .prompt_time = PromptTime::each_read,
                                                             .halted_exits = {3},
                                                             .step_cap = 5000});
  for (const char* words : {"Hi\\n", "\"? \" at each read", "Exits with 3", "5000 steps"}) {
    EXPECT_THAT(said, testing::Contains(testing::HasSubstr(words)));
  }
  EXPECT_THAT(said, testing::Each(testing::Not(testing::HasSubstr("\33"))));
}

}  // namespace
}  // namespace esodiff::test
