#include "harness/diagnosis/checklist.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

TEST(Checklist, ARuleIsGoodOnlyWithCasesAndWithoutADeparture) {
  const Language& language = find_language("brainfuck");
  const std::vector<Finding> findings{{.test_case = Case(language), .departure = Departure{"left"}},
                                      {.test_case = Case(language)}};
  const auto checklist =
      checklist_of(language, {.rule_cases = {{"left", 9}, {"right", 4}, {"read", 0}}}, findings);
  ASSERT_EQ(checklist.size(), language.rules.size());
  for (const auto& [rule, verdict, cases] : checklist) {
    EXPECT_EQ(name_of(verdict), rule->id == "left"    ? "BAD"
                                : rule->id == "right" ? "GOOD"
                                                      : "UNTESTED");
  }
  EXPECT_EQ(checklist[rule_named(language, "right")].cases, 4U);
}

}  // namespace
}  // namespace esodiff::test
