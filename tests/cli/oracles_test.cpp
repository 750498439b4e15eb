#include "tests/support/program.hpp"

namespace esodiff::test {
namespace {

using testing::HasSubstr;

// Whatever the machine has configured is out of sight.
class OraclesCommandTest : public ProgramTest {
 protected:
  OraclesCommandTest() {
    environment_variables = {"ESODIFF_CONFIG=" + path("config.toml").string(),
                             "ESODIFF_ORACLE_TURN_JAVA", "ESODIFF_ORACLE_CLOCKWISE_PYTHON",
                             "ESODIFF_ORACLE_PLUSORMINUS2_PYTHON",
                             "ESODIFF_ORACLE_STREETCODE_PYTHON"};
  }

  void expect_refusal(std::vector<std::string> words, const std::string& part) {
    const Result result = esodiff(std::move(words));
    const std::string said = result.out + result.err;
    EXPECT_EQ(result.status, 2) << result;
    EXPECT_THAT(said, HasSubstr(part));
    EXPECT_EQ(std::ranges::count(said, '\n'), 1) << result;
  }
};

TEST_F(OraclesCommandTest, SaysWhatToDoAboutEachThatIsMissing) {
  const Result result = esodiff({"oracles", "--json"});
  ASSERT_EQ(result.status, 0) << result;
  const auto oracles = result.json()["oracles"];
  ASSERT_EQ(oracles.size(), 4U);
  for (const auto& oracle : oracles) {
    EXPECT_EQ(oracle["ready"], false);
    EXPECT_THAT(oracle["problem"].get<std::string>(),
                HasSubstr("--remember " + oracle["name"].get<std::string>() + "=PATH"));
  }
}

TEST_F(OraclesCommandTest, EachMistakeIsOneLine) {
  expect_refusal({"oracles", "turn-python"}, "unknown oracle 'turn-python' (known: clockwise-");
  expect_refusal({"oracles", "turn-java=absent"}, "absent: No such file or directory");
  expect_refusal({"oracles", "turn-java=."}, "has no Turn.java");
  expect_refusal({"oracles", "turn-java="}, "no path after");
  expect_refusal({"oracles", write("bad.toml", "format = 1\nname = 3")}, "bad.toml:2:8: name:");
  expect_refusal({"oracles", "--remember", "turn-java"}, "takes NAME=PATH");
  expect_refusal({"oracles", "--remember", "turn-java=absent"}, "No such file");
  EXPECT_FALSE(fs::exists(path("config.toml")));
  write("config.toml", "[oracles]\nturn-java = 1");
  expect_refusal({"oracles", "turn-java"}, "config.toml:2:13: turn-java: expected a string");
}

TEST_F(OraclesCommandTest, AbsentJavaOrPythonIsOneLine) {
  environment_variables.push_back("PATH=" + path().string());
  expect_refusal({"oracles", "turn-java=" + write("Turn.java", "")}, "turn-java needs a JDK");
  expect_refusal({"oracles", "clockwise-python=" + write("clockwise.py", "")}, "needs Python 3");
}

TEST_F(OraclesCommandTest, RemembersAndForgetsAPath) {
  if (!find_program("python3")) {
    GTEST_SKIP() << "python3 is not installed";
  }
  write("a \"copy\"/plus_or_minus_2.py", "def interpret_plus_or_minus_2(text): pass\n");
  ASSERT_EQ(esodiff({"oracles", "--remember", "plusorminus2-python=a \"copy\""}).status, 0);
  const auto oracle = esodiff({"oracles", "plusorminus2-python", "--json"}).json()["oracles"][0];
  EXPECT_EQ(oracle["ready"], true);
  EXPECT_EQ(oracle["path"], path("a \"copy\"").string());
  EXPECT_EQ(oracle["differs_from_checked"], true);
  EXPECT_FALSE(fs::exists(path("a \"copy\"/__pycache__")));
  EXPECT_EQ(esodiff({"oracles", "--forget", "plusorminus2-python"}).status, 0);
  expect_refusal({"oracles", "plusorminus2-python"}, "no path is set");
}

}  // namespace
}  // namespace esodiff::test
