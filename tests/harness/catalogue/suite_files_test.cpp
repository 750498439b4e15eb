#include "harness/catalogue/suite.hpp"

#include <gmock/gmock.h>

#include "interpreters/core/error.hpp"
#include "interpreters/registry.hpp"

namespace esodiff::test {
namespace {

TEST(SuiteFiles, ReplaceAnEarlierSuitesTestsAndNothingElse) {
  const Language& language = find_language("turn");
  const TemporaryFolder folder;
  const fs::path tests = folder.path() / "tests";
  write_suite(folder.path(), {&language}, {{"old", Case(language, ">")}});
  write_file_atomically(tests / "mine.turn", "<");
  write_suite(folder.path(), {&language},
              {{"new", Case(language, "v", "in"), {Ending::fails, "out"}, {"a=1", "b=2"}}});
  EXPECT_FALSE(fs::exists(tests / "old.turn"));
  EXPECT_EQ(read_file(tests / "mine.turn"), "<");
  EXPECT_EQ(read_file(tests / "new.turn"), "v");
  EXPECT_EQ(read_file(tests / "new.in"), "in");
  EXPECT_EQ(read_file(tests / "new.out"), "out");
  EXPECT_EQ(read_file(tests / "new.status"), "fails\n");
  EXPECT_EQ(read_file(tests / "new.assumes"), "a=1\nb=2\n");
}

TEST(SuiteFiles, LeaveAFolderThatIsNoSuiteAlone) {
  const TemporaryFolder folder;
  write_file_atomically(folder.path() / "README.md", "# Mine");
  EXPECT_THROW(write_suite(folder.path(), {&find_language("turn")}, {}), Error);
  EXPECT_EQ(read_file(folder.path() / "README.md"), "# Mine");
}

}  // namespace
}  // namespace esodiff::test
