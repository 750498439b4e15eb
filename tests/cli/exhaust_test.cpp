#include <csignal>
#include <thread>

#include "tests/support/program.hpp"

namespace esodiff::test {
namespace {

using testing::HasSubstr;
using ExhaustCommand = ProgramTest;

TEST_F(ExhaustCommand, StatesWhatItCovered) {
  const Result result =
      esodiff({"exhaust", "clockwise", "--size", "2x2", "--reading", "edge=wrap"});
  EXPECT_EQ(result.status, 0) << result;
  // (9 + 81 + 81 + 6561) programs, and three inputs.
  for (const char* part : {"20196 of the 20196 pairs", R"("" or "5" or "J")", "200 steps",
                           "edge=wrap", "less than every program"}) {
    EXPECT_THAT(result.out, HasSubstr(part));
  }
}

TEST_F(ExhaustCommand, PlainEnumerationTakesTheUsersInputs) {
  const auto json = esodiff({"exhaust", "ccwpl", "--size", "8", "--plain", "--input-hex", "30",
                             "--input-hex", "31", "--input-hex", "30", "--json"})
                        .json();
  EXPECT_EQ(json.at("cases"), 2 * 510);
  EXPECT_EQ(json.at("complete"), true);
  EXPECT_EQ(json.at("findings"), nlohmann::json::array());
}

TEST_F(ExhaustCommand, MergedShardsAreTheWholeRun) {
  for (const std::string shard : {"1", "2", "3"}) {
    EXPECT_EQ(esodiff({"exhaust", "turn", "--size", "2x2", "--shard", shard + "/3", "--out", shard})
                  .status,
              0);
  }
  EXPECT_EQ(esodiff({"merge", "all", "1", "2", "3", "--json"}).json().at("cases"),
            esodiff({"exhaust", "turn", "--size", "2x2", "--json"}).json().at("cases"));
}

TEST_F(ExhaustCommand, AnInterruptedRunSaysThatItIsIncomplete) {
  const auto process = start({"exhaust", "turn", "--size", "4x3", "--jobs", "1", "--json"});
  for (int waits = 0; waits < 3000 && !fs::exists(path("esodiff-out/campaigns")); ++waits) {
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  process->signal(SIGINT);
  const Result result = finish(*process);
  EXPECT_EQ(result.status, 2) << result;
  EXPECT_EQ(result.json().at("complete"), false);
  EXPECT_THAT(result.out, HasSubstr("INCOMPLETE"));
}

TEST_F(ExhaustCommand, RefusesWhatItCannotDoAndLeavesNoRecord) {
  const std::vector<std::pair<std::vector<std::string>, std::string>> refusals{
      {{"turn"}, "--size"},
      {{"turn", "--size", "big"}, "WxH"},
      {{"turn", "--size", "9x9"}, "too large"},
      {{"streetcode", "--size", "3x3"}, "two cells wide"},
      {{"turn", "--size", "2x2", "--profile", "turn-java"}, "quirk"},
      {{"turn", "--size", "2x2", "--max-steps", "0"}, "--max-steps"},
      {{"turn", "--size", "2x2", "--input-hex", "xy"}, "hex"},
      {{"turn", "--size", "2x2", "--witnesses"}, "takes only"},
  };
  for (auto [words, cause] : refusals) {
    words.insert(words.begin(), "exhaust");
    const Result result = esodiff(words);
    EXPECT_EQ(result.status, 2) << result;
    EXPECT_THAT(result.err, HasSubstr(cause));
  }
  EXPECT_FALSE(fs::exists(path("esodiff-out")));
}

TEST_F(ExhaustCommand, PrintsTheCataloguesMarks) {
  EXPECT_EQ(esodiff({"exhaust", "plusorminus2", "--witnesses"}).out,
            read_file(source_folder() / "corpus/plusorminus2/witnesses/smallest.txt"));
}

}  // namespace
}  // namespace esodiff::test
