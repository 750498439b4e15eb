#include "harness/subject/dossier.hpp"

#include <gmock/gmock.h>

namespace esodiff::test {
namespace {

TEST(Dossier, ACaseFitsALeadByACircumstanceOrByAGap) {
  Dossier dossier;
  dossier.leads = {
      {.finding_id = "rule", .circumstances = {{.rule = 2, .values = ValueRange{5, 9}}}},
      {.finding_id = "gap", .gaps = QuestionSet().set(3)}};
  const auto lead_for = [&](std::size_t rule, std::int64_t value, std::size_t question) {
    const Lead* lead =
        dossier.lead_for(std::array{Application{.rule = rule, .situation = {.value = value}}},
                         QuestionSet().set(question));
    return lead == nullptr ? "none" : lead->finding_id;
  };
  EXPECT_EQ(lead_for(2, 9, 0), "rule");
  EXPECT_EQ(lead_for(2, 10, 0), "none");
  EXPECT_EQ(lead_for(1, 9, 0), "none");
  EXPECT_EQ(lead_for(1, 9, 3), "gap");
}

}  // namespace
}  // namespace esodiff::test
