#include "harness/store/case_file.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(CaseFile, ComesBackByteForByte) {
  const Language& language = find_language("brainfuck");
  CaseFile file{Case(language, "+\r\n\t.\n\n", "\xFF", 99), {Status::error, "\1", 3}, "why"};
  file.test_case.readings = readings_taking(language, {"eof=zero"});
  EXPECT_EQ(parse_case(format_case(file)), file);
}

TEST(CaseFile, AMisspeltFieldIsRefused) {
  EXPECT_THAT(
      [] { (void)parse_case(R"({"format": 1, "language": "turn", "program": "", "expct": {}})"); },
      ThrowsMessage<Error>(HasSubstr("expct")));
}

TEST(CaseFile, AProfileKeepsOnlyWhatItPinsAndServesOneLanguage) {
  const Language& language = find_language("brainfuck");
  const TemporaryFolder folder;
  const fs::path path = folder.path() / "profile.json";
  const QuestionSet pinned = QuestionSet().set(question_named(language, "eof"));
  save_profile(path, language, {readings_taking(language, {"eof=zero", "cell-width=16"}), pinned});
  const SavedProfile profile = load_profile(path, language);
  EXPECT_EQ(profile.pinned, pinned);
  EXPECT_THAT(language.describe(profile.readings), ElementsAre("eof=zero"));
  EXPECT_THROW((void)load_profile(path, find_language("turn")), Error);
}

}  // namespace
}  // namespace esodiff::test
