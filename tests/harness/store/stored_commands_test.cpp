#include "harness/store/stored_commands.hpp"

#include "interpreters/core/error.hpp"
#include "tests/support/program.hpp"

namespace esodiff::test {
namespace {

class StoredCommand : public ProgramTest {
 protected:
  OracleSpec spec_{.name = "command", .command = {"run me", "\x1b[2K\r"}};
  std::string told_;
  int questions_ = 0;
  bool answer_ = false;
  StoredCommands stored_{.tell = [this](const std::string& line) { told_ = line; },
                         .ask = [this] { return ++questions_ > 0 && answer_; },
                         .named = path("state/named")};
};

TEST_F(StoredCommand, IsShownEscapedAndRunsOnlyAfterAYes) {
  EXPECT_THROW(stored_.clear_to_run(spec_), Error);
  EXPECT_THAT(told_, testing::EndsWith(R"("run me" "\x1b[2K\x0d")"));
  answer_ = true;
  stored_.clear_to_run(spec_);
  stored_.clear_to_run(spec_);
  EXPECT_EQ(questions_, 2);
}

TEST_F(StoredCommand, ThatTheUserNamedNeedsNoYesUntilItsManifestChanges) {
  const std::string start = "format = 1\nname = 'mine'\nlanguage = 'turn'\ncommand = ";
  spec_ = {.name = "manifest", .path = path(write("m.toml", start + "['a', '{program}']"))};
  remember_named(spec_, stored_.named);
  stored_.clear_to_run(spec_);
  write("m.toml", start + "['b', '{program}']");
  EXPECT_THROW(stored_.clear_to_run(spec_), Error);
  EXPECT_THAT(told_, testing::HasSubstr(R"("b" "{program}")"));
}

TEST_F(StoredCommand, NeedsNoWritableRecord) {
  stored_.named = path(write("file", "")) / "named";
  remember_named(spec_, stored_.named);
  EXPECT_THROW(stored_.clear_to_run(spec_), Error);
  EXPECT_EQ(questions_, 1);
}

TEST_F(StoredCommand, RunsInAScriptUnlessThatRefusesIt) {
  write("finding.json", R"({"format": 1, "language": "plusorminus2", "program": "+-",
    "kind": "output", "expected": {"status": "halted"}, "actual": {"status": "halted"},
    "sight": "output", "oracle": "command",
    "oracle_spec": {"name": "command", "command": ["sh", "-c", "touch )" +
                            path("ran").string() + R"("]}})");
  for (const char* command : {"replay", "reduce", "compare"}) {
    const Result result = esodiff({command, "finding.json", "--no-stored-commands"});
    EXPECT_EQ(result.status, 2) << result;
    EXPECT_THAT(result.err, testing::HasSubstr(R"("sh" "-c" "touch )"));
  }
  EXPECT_FALSE(fs::exists(path("ran")));
  EXPECT_THAT(esodiff({"replay", "finding.json"}).err, testing::HasSubstr(R"("sh" "-c" "touch )"));
  EXPECT_TRUE(fs::exists(path("ran")));
}

}  // namespace
}  // namespace esodiff::test
