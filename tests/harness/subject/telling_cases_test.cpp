#include "harness/subject/telling_cases.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/printers.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

TEST(TellingCases, TellTwoValuesApartAvoidGapsAndNeverRepeat) {
  const Language& language = find_language("clockwise");
  const auto [question, value] = language.choice("input-bits", "8");
  const Enquiry enquiry{.question = question, .rival = value, .avoided = gaps_of(language)};
  const auto any = [](const Case&) { return true; };
  TellingCases cases(language, Visibility::output, {});
  TellingCases again(language, Visibility::output, {});
  std::set<std::pair<std::string, std::string>> seen;
  for (int round = 0; round < 3; ++round) {
    std::optional<Case> found = cases.find(enquiry, any);
    ASSERT_TRUE(found);
    EXPECT_EQ(again.find(enquiry, any), found);
    EXPECT_TRUE(seen.emplace(found->program, found->input).second);
    EXPECT_TRUE((consulted_questions(*found) & enquiry.avoided).none());
    const Outcome standard = run_reference(*found);
    found->readings[question] = value;
    EXPECT_TRUE(compare(standard, run_reference(*found), Visibility::output));
  }
}

TEST(TellingCases, PreferOneThatTheSubjectCanTake) {
  const Language& language = find_language("brainfuck");
  const std::vector<Case> witnesses{Case(language, ",,.", "\n"), Case(language, ",,+.", "a")};
  const auto found = TellingCases(language, Visibility::output, witnesses)
                         .find({.question = question_named(language, "eof")}, [](const Case& one) {
                           return one.input.find('\n') == std::string::npos;
                         });
  ASSERT_TRUE(found);
  EXPECT_THAT(found->input, testing::Not(testing::HasSubstr("\n")));
  EXPECT_TRUE(consulted_questions(*found)[question_named(language, "eof")]);
}

}  // namespace
}  // namespace esodiff::test
