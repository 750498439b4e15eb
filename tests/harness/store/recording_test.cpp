#include "harness/store/recording.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/faulty_oracle.hpp"
#include "tests/support/printers.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(Recording, KeepsTheOraclesOwnResultsAndMarksThoseThatDiffer) {
  const Language& language = find_language("plusorminus2");
  const auto spoil = [](const std::string& output) { return output.substr(0, 1); };
  OracleSource source = stranger(language, {.spoil = spoil});
  source.revision = "abc";
  const TemporaryFolder folder;
  write_file_atomically(folder.path() / "a.jsonl", record_oracle(source, 5));
  const std::vector<RecordedCase> records = load_recording(folder.path() / "a.jsonl");
  EXPECT_GE(records.size(), 5U);
  for (const RecordedCase& record : records) {
    const std::string right = run_reference(record.test_case).output;
    EXPECT_EQ(record.outcome.output, spoil(right)) << record.test_case;
    EXPECT_EQ(record.differs, right.size() > 1) << record.test_case;
    EXPECT_EQ(record.revision, "abc");
  }
  EXPECT_THAT(records, testing::Contains(testing::Field(&RecordedCase::differs, true)));
}

TEST(Recording, AnOracleThatAnswersTooFewIsAnError) {
  const OracleSource source =
      with_mistake(stranger(find_language("plusorminus2")),
                   [](const Case&, const auto&) { return Answer{AnswerKind::skipped}; });
  EXPECT_THAT([&] { (void)record_oracle(source, 1); },
              ThrowsMessage<Error>(HasSubstr("answered only 0 cases")));
}

}  // namespace
}  // namespace esodiff::test
