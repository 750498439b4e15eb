// The bytes in which libFuzzer keeps a case, and in which users have stored corpora.
#include "fuzz/libfuzzer/case_bytes.hpp"

#include <gmock/gmock.h>

#include "harness/catalogue/catalogue.hpp"
#include "interpreters/registry.hpp"
#include "tests/support/printers.hpp"

namespace esodiff {
namespace {

TEST(CaseBytes, HoldEveryValueThatBothEnginesModel) {
  for (const Language* language : all_languages()) {
    for (const Choice choice : all_choices(*language)) {
      Case test_case(*language, "program", "input", 99);
      test_case.readings[choice.question] = choice.value;
      Case decoded(*language);
      case_from_bytes(case_to_bytes(test_case), decoded);
      test_case.readings = language->without_quirks(test_case.readings);
      EXPECT_EQ(decoded, test_case) << "questions that both engines model must come first";
    }
  }
}

TEST(CaseBytes, OfTheFirstReleaseAreTheSameCase) {
  using namespace std::string_literals;
  // Readings wrap at the number of values that the release had, and it left out the last two.
  const std::string bytes = "\3\5\1\3\0\0\0\1\1\1\1\1\1\1\1\1"s + std::string(48, '\0') +
                            "\x2c\1\0\0"s + "\2\0"s + "hi" + " R\nRR";
  Case decoded(find_language("clockwise"));
  case_from_bytes(bytes, decoded);
  EXPECT_THAT(decoded.language->describe(decoded.readings),
              testing::ElementsAre("input-bits=8", "edge=wrap", "empty-input=zero",
                                   "unknown-char=error", "home-cell=executed"));
  decoded.readings = {};
  EXPECT_EQ(decoded, Case(*decoded.language, " R\nRR", "hi", 300));
}

}  // namespace
}  // namespace esodiff
