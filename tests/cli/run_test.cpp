#include <fcntl.h>
#include <poll.h>

#include "tests/support/program.hpp"

namespace esodiff::test {
namespace {

using testing::HasSubstr;
using RunCommand = ProgramTest;

// Copies characters until the input ends.
constexpr const char* echo_street = "+-----+\n| OI_=|\n|CIO^~|\n+-----+\n";

TEST_F(RunCommand, GivesEachStatusItsExitCode) {
  write("echo.street", echo_street);
  write("wide.street", "C  \n   \n   \n");
  for (const char* engine : {"optimized", "reference"}) {
    const Result halted = esodiff({"run", "echo.street", "--engine", engine}, "h\xC3\xA9");
    EXPECT_EQ(halted.status, 0) << halted;
    EXPECT_EQ(halted.out, "h\xC3\xA9");
    const Result failed = esodiff({"run", "echo.street", "--engine", engine}, "a\xFF");
    EXPECT_EQ(failed.status, 1);
    EXPECT_EQ(failed.out, "a");
    EXPECT_THAT(failed.err, HasSubstr("line 2, column 4"));
    EXPECT_EQ(esodiff({"run", "wide.street", "--engine", engine}).status, 2);
    EXPECT_EQ(esodiff({"run", "echo.street", "--engine", engine, "--max-steps", "3"}, "ab").status,
              3);
  }
}

TEST_F(RunCommand, PrintsOneJsonObject) {
  const auto json =
      esodiff({"run", write("e.street", echo_street), "--json", "--max-steps", "3"}, "ab").json();
  EXPECT_EQ(json["status"], "limit");
  EXPECT_EQ(json["steps"], 3);
  EXPECT_EQ(json["output_hex"], "61");
}

TEST_F(RunCommand, WritesBitsAndFollowsReadings) {
  write("bits.turn", ">/N|NN");
  const std::string bits = esodiff({"run", "bits.turn", "-b"}).out;
  EXPECT_THAT(bits, testing::AnyOf("100", "011"));
  EXPECT_EQ(esodiff({"run", "bits.turn"}).out, "");
  EXPECT_EQ(esodiff({"run", "bits.turn", "--reading", "partial-byte=padded"}).out,
            std::string(1, std::stoi(bits, nullptr, 2) << 5));
}

TEST_F(RunCommand, AnswersBeforeItsInputEnds) {
  std::array<int, 2> in{};
  std::array<int, 2> out{};
  ASSERT_EQ(::pipe2(in.data(), O_CLOEXEC) | ::pipe2(out.data(), O_CLOEXEC), 0);
  Descriptor keyboard(in[1]);
  const Descriptor screen(out[0]);
  Process process({{built("esodiff"), "run", path(write("e.street", echo_street))}},
                  {Descriptor(in[0]), Descriptor(out[1]), Descriptor(::dup(STDERR_FILENO))});
  for (const char key : {'x', 'y'}) {
    ASSERT_TRUE(keyboard.write_all({&key, 1}));
    pollfd ready{screen.get(), POLLIN, 0};
    ASSERT_EQ(::poll(&ready, 1, 60'000), 1);
    char echoed = 0;
    ASSERT_EQ(::read(screen.get(), &echoed, 1), 1);
    EXPECT_EQ(echoed, key);
  }
  keyboard.close();
  EXPECT_EQ(process.wait(std::chrono::minutes(1)).value().code, 0);
}

TEST_F(RunCommand, RefusesBadUsageInOneLine) {
  write("a.turn", ">");
  write("a.txt", ">");
  const std::vector<std::pair<std::vector<std::string>, std::string>> mistakes{
      {{"run", "gone.turn"}, "gone.turn"},
      {{"run", "a.txt"}, "--lang"},
      {{"run", "a.txt", "--lang", "cobol"}, "cobol"},
      {{"run", "a.turn", "--reading", "colour=red"}, "colour"},
      {{"run", "a.turn", "--reading", "bit-order=odd"}, "odd"},
      {{"run", "a.turn", "--profile", "nobody"}, "nobody"},
      {{"run", "a.turn", "--max-steps", "-1"}, "--max-steps"},
      {{"run", "a.turn", "--engine", "steam"}, "steam"},
      {{"run", "a.turn", "--engine", "optimized", "--reading", "cell-order=listed"}, "cell-order"},
      {{"walk"}, "walk"},
  };
  for (const auto& [words, cause] : mistakes) {
    const Result result = esodiff(words);
    EXPECT_EQ(result.status, 2) << result;
    EXPECT_THAT(result.err, HasSubstr(cause));
    EXPECT_EQ(std::ranges::count(result.err, '\n'), 1) << result;
  }
}

}  // namespace
}  // namespace esodiff::test
