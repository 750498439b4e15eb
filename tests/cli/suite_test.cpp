// esodiff suite, and the runner that it exports.
#include "tests/support/program.hpp"

namespace esodiff::test {
namespace {

class Suite : public ProgramTest {
 protected:
  // Runs the exported suite on `esodiff run OPTIONS`.
  Result run_suite(const std::vector<std::string>& options, const std::string& skipped = {}) {
    Launch launch{{"sh", "out/run.sh", built("esodiff"), "run"}, {"SKIP=" + skipped}, path()};
    launch.command.insert(launch.command.end(), options.begin(), options.end());
    Process runner(launch, Redirection{.log = path("log")});
    return {runner.wait(std::chrono::minutes(1)).value().code, read_file(path("log"))};
  }
};

TEST_F(Suite, PassesOnItsOwnReadingsAndSaysWhichTestsAssumeThem) {
  const Result made = esodiff({"suite", "plusorminus2", "out", "--cases", "5", "--json"});
  ASSERT_EQ(made.status, 0) << made;
  EXPECT_EQ(read_file(path("out/tests/wraps-down.pom2")), "---");
  EXPECT_EQ(read_file(path("out/tests/wraps-down.assumes")), "output=utf8\n");
  EXPECT_EQ(read_file(path("out/tests/unknown-character.status")), "fails\n");
  EXPECT_FALSE(fs::exists(path("out/tests/endless.pom2")));

  const Result same = run_suite({});
  EXPECT_EQ(same.status, 0);
  EXPECT_EQ(same.out, made.json().at("tests").dump() + " passed, 0 failed, 0 skipped\n");
  const Result other = run_suite({"--reading", "output=byte"});
  EXPECT_EQ(other.status, 1);
  EXPECT_THAT(other.out, testing::HasSubstr("FAIL out/tests/wraps-down.pom2"));
  EXPECT_EQ(run_suite({"--reading", "output=byte"}, "output").status, 0);
}

TEST_F(Suite, AGapWithOneKnownValueIsAnAssumption) {
  ASSERT_EQ(esodiff({"suite", "streetcode", "out", "--cases", "0"}).status, 0);
  // That witness lacks a wall.
  EXPECT_THAT(read_file(path("out/tests/witnesses-crlf-cell.assumes")),
              testing::HasSubstr("walls=any\n"));
}

TEST_F(Suite, ReplacesAnEarlierSuiteAndNothingElse) {
  ASSERT_EQ(esodiff({"suite", "plusorminus2", "out", "--cases", "2"}).status, 0);
  EXPECT_TRUE(fs::exists(path("out/tests/generated-0002.out")));
  write("out/tests/mine.txt", "kept");
  ASSERT_EQ(
      esodiff({"suite", "plusorminus2", "out", "--cases", "0", "--reading", "output=byte"}).status,
      0);
  EXPECT_FALSE(fs::exists(path("out/tests/generated-0002.out")));
  EXPECT_TRUE(fs::exists(path("out/tests/mine.txt")));
  EXPECT_EQ(read_file(path("out/tests/wraps-down.out")), std::string("\0\xFF\xFE", 3));

  write("project/README.md", "mine");
  const Result refused = esodiff({"suite", "turn", "project"});
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.err, testing::HasSubstr("neither an empty folder nor a suite"));
  EXPECT_EQ(read_file(path("project/README.md")), "mine");
}

}  // namespace
}  // namespace esodiff::test
