#include "interpreters/registry.hpp"
#include "tests/cli/campaign_test.hpp"

namespace esodiff::test {
namespace {

using FuzzCommand = CampaignTest;

fs::path sanitized_build() { return build_folder().parent_path() / "sanitized"; }

TEST_F(FuzzCommand, GivesTheSameCasesForAnyNumberOfJobs) {
  const Words fuzz{"fuzz", "--cases", "5003", "--json", "--seed"};
  const Result one = esodiff(fuzz + Words{"7", "--jobs", "1"});
  ASSERT_EQ(one.status, 0) << one;
  EXPECT_EQ(one.json()["cases"], 5003);
  const nlohmann::json sources = without_times(one.json()["sources"]);
  EXPECT_EQ(sources.size(), all_languages().size());
  EXPECT_EQ(without_times(esodiff(fuzz + Words{"7", "--jobs", "3"}).json()["sources"]), sources);
  EXPECT_NE(without_times(esodiff(fuzz + Words{"8"}).json()["sources"]), sources);
}

TEST_F(FuzzCommand, TestingNothingIsNoSuccess) {
  EXPECT_EQ(esodiff({"fuzz", "turn", "--cases", "0"}).status, 2);
  environment_variables = {"ESODIFF_FUZZ_TARGETS=" + path().string()};
  const Result result = esodiff({"fuzz", "turn", "--no-generator"});
  EXPECT_EQ(result.status, 2) << result;
  EXPECT_THAT(result.out, HasSubstr("fuzz_turn is missing"));
}

TEST_F(FuzzCommand, RefusesBadUsageInOneLine) {
  write("Turn.java", "");
  environment_variables = {"PATH=" + path().string(), "JAVA_HOME"};
  const std::vector<std::pair<Words, std::string>> mistakes{
      {{"fuzz", "cobol"}, "cobol"},
      {{"fuzz", "turn", "--reading", "colour=red"}, "colour"},
      {{"fuzz", "turn", "--time", "soon"}, "soon"},
      {{"fuzz", "turn", "--shard", "5/4"}, "5/4"},
      {{"fuzz", "turn", "--corpus", "gone"}, "gone"},
      {{"fuzz", "turn", "--oracle", "turn-java=Gone.java"}, "Gone.java"},
      {{"fuzz", "turn", "--oracle", "turn-java=Turn.java"}, "cannot start javac: no such program"},
      {{"check", "turn"}, "COMMAND"},
      {{"compare", "gone.turn"}, "gone.turn"},
      {{"replay", "gone"}, "gone"},
      {{"reduce", "gone.json"}, "gone.json"},
      {{"merge", "all", "gone"}, "gone"}};
  for (const auto& [words, cause] : mistakes) {
    const Result result = esodiff(words);
    EXPECT_EQ(result.status, 2) << result;
    EXPECT_THAT(result.err, HasSubstr(cause));
    EXPECT_EQ(std::ranges::count(result.err, '\n'), 1) << result;
  }
}

TEST_F(FuzzCommand, RediscoversTheCellBugOfTheOriginalTurn) {
  if (std::getenv("ESODIFF_ORACLE_TURN_JAVA") == nullptr) {
    GTEST_SKIP() << "ESODIFF_ORACLE_TURN_JAVA does not name Turn.java";
  }
  const Words fuzz{"fuzz", "--oracle", "turn-java", "--cases", "1500", "--seed", "1", "--json"};
  const Result own = esodiff(fuzz);
  EXPECT_EQ(own.status, 0) << own;
  const Result standard = esodiff(fuzz + Words{"--profile", "standard"});
  ASSERT_EQ(standard.status, 1) << standard;
  const nlohmann::json findings = standard.json()["findings"];
  const auto found = std::find_if(findings.begin(), findings.end(), [](const auto& finding) {
    return finding["explained_by"] == Words{"cell-order=listed"};
  });
  ASSERT_NE(found, findings.end()) << standard;
  EXPECT_LE(Grid(found->at("program").get<std::string>()).padded_area(), 12);
  EXPECT_EQ(esodiff({"replay", found->at("path")}).status, 1);
}

class LibFuzzerAlone : public CampaignTest, public testing::WithParamInterface<const Language*> {
 protected:
  void SetUp() override {
    if (!fs::exists(sanitized_build() / "planted_fuzz_target")) {
      GTEST_SKIP() << "the sanitized build is missing; scripts/test.sh makes it";
    }
  }

  Result fuzz(const std::string& cases) {
    return esodiff({"fuzz", name_, "--no-generator", "--no-reduce", "--seed", "1", "--json",
                    "--cases", cases});
  }

  std::string name_{GetParam()->name};
};

TEST_P(LibFuzzerAlone, PassesTheEngines) {
  const Result result = fuzz("3000");
  ASSERT_EQ(result.status, 0) << result;
  EXPECT_GE(result.json()["cases"], 2900);
  EXPECT_EQ(result.json()["sources"][0]["source"], "libfuzzer");
}

TEST_P(LibFuzzerAlone, FindsAPlantedBugFromAnEmptyCorpus) {
  fs::create_symlink(sanitized_build() / "planted_fuzz_target", path("fuzz_" + name_));
  environment_variables = {"ESODIFF_FUZZ_TARGETS=" + path().string()};
  const Result result = fuzz("1000000");
  ASSERT_EQ(result.status, 1) << result;
  const nlohmann::json finding = result.json()["findings"][0];
  EXPECT_THAT(finding["detail"].get<std::string>(), HasSubstr("writes other output"));
  EXPECT_EQ(esodiff({"replay", finding["path"]}).status, 1);
  environment_variables.clear();
  EXPECT_EQ(esodiff({"replay", finding["path"]}).status, 0);
}

INSTANTIATE_TEST_SUITE_P(, LibFuzzerAlone,
                         testing::ValuesIn(all_languages().begin(), all_languages().end()),
                         [](const auto& instance) { return std::string(instance.param->name); });

}  // namespace
}  // namespace esodiff::test
