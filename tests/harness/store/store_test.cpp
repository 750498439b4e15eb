// format-1/ is a campaign's folder as release 1.0 wrote it. It must never be edited.
#include "harness/store/store.hpp"

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "harness/diagnosis/retrial.hpp"
#include "tests/support/paths.hpp"

namespace esodiff::test {
namespace {

fs::path first_format() { return source_folder() / "tests/harness/store/format-1"; }

TEST(Store, OpensTheFirstFormatWhole) {
  const Store store(first_format());
  const StoreContents contents = store.load();
  EXPECT_THAT(contents.problems, testing::IsEmpty());
  ASSERT_GE(contents.findings.size(), 3);
  ASSERT_GE(contents.records.size(), 3);
  for (const Finding& finding : contents.findings) {
    EXPECT_EQ(to_text(to_json(finding)), read_file(store.path_of(finding)));
  }
  for (const Record& record : contents.records) {
    EXPECT_EQ(format_record(record),
              read_file(first_format() / "campaigns" / (record.id + ".json")));
  }
}

TEST(Store, NamesDamagedAndNewerFilesAndLoadsTheOthers) {
  const TemporaryFolder folder;
  fs::copy(first_format(), folder.path(), fs::copy_options::recursive);
  write_file_atomically(folder.path() / "findings/cut.json", R"({"format": 1, "lang)");
  write_file_atomically(folder.path() / "findings/later.json", R"({"format": 2})");
  const StoreContents contents = Store(folder.path()).load();
  EXPECT_EQ(contents.findings.size(), Store(first_format()).load().findings.size());
  EXPECT_THAT(contents.problems,
              testing::ElementsAre(
                  testing::HasSubstr("cut.json"),
                  testing::AllOf(testing::HasSubstr("later.json"), testing::HasSubstr("newer"))));
}

}  // namespace
}  // namespace esodiff::test
