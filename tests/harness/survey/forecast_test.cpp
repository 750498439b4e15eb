#include "harness/survey/forecast.hpp"

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "harness/store/case_file.hpp"
#include "interpreters/registry.hpp"

namespace esodiff::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

// For a subject with the standard readings and no bug, but for these changes to its saved form.
Forecast forecast_of(const char* program, const char* changes) {
  const Language& language = find_language("brainfuck");
  Json subject{{"name", "a"}, {"judged", true}, {"readings", readings_to_json(language, {}, true)}};
  subject.merge_patch(Json::parse(changes));
  const TemporaryFolder folder;
  write_file_atomically(survey_path(folder.path(), language, ".json"),
                        to_text({{"format", 1}, {"subjects", Json::array({subject})}}));
  return forecast(study_program(Case(language, program), Inputs::own), folder.path()).at(0);
}

TEST(Forecast, DiffersOnlyByAReadingThatChangesTheResult) {
  const char* changes = R"({"readings": {"eof": "zero", "left-edge": "clamp"}})";
  EXPECT_EQ(forecast_of(",+.", changes).outlook, Outlook::same);
  const Forecast other = forecast_of("+,+.", changes);
  EXPECT_EQ(other.outlook, Outlook::differs);
  EXPECT_THAT(other.reasons, ElementsAre(HasSubstr("under eof=zero it prints")));
}

TEST(Forecast, IsUnsureOnlyOfAProgramThatMeetsTheDoubt) {
  for (const char* changes :
       {R"({"readings": {"eof": "other"}})", R"({"findings": [{"rule": "decrement"}]})",
        R"({"rules": [{"id": "decrement", "verdict": "UNTESTED"}]})"}) {
    EXPECT_EQ(forecast_of("+.", changes).outlook, Outlook::same) << changes;
    EXPECT_EQ(forecast_of("++-.,", changes).outlook, Outlook::unsure) << changes;
  }
}

TEST(Forecast, IsUnsureOfASubjectThatWasNotJudged) {
  EXPECT_EQ(forecast_of("+.", R"({"judged": false})").outlook, Outlook::unsure);
}

}  // namespace
}  // namespace esodiff::test
