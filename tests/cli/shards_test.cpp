// Shards under GNU parallel.
#include "tests/cli/campaign_test.hpp"

namespace esodiff::test {
namespace {

class Shards : public CampaignTest {
 protected:
  // Returns the summaries of the unsharded run and of four merged shards.
  std::pair<nlohmann::json, nlohmann::json> run_both_ways(const Words& command,
                                                          const Words& subject = {}) {
    const Result whole = esodiff(command + Words{"--json", "--out", "whole"} + subject);
    run_other(Words{"parallel", "--quote", "-I", "@@", built("esodiff")} + command +
              Words{"--jobs", "1", "--shard", "@@/4", "--out", "shard-@@"} + subject +
              Words{":::", "1", "2", "3", "4"});
    const Result merged =
        esodiff({"merge", "all", "shard-1", "shard-2", "shard-3", "shard-4", "--json"});
    EXPECT_EQ(merged.status, whole.status) << merged;
    EXPECT_EQ(merged.json()["cases"], whole.json()["cases"]);
    EXPECT_EQ(without_times(merged.json()["sources"]), without_times(whole.json()["sources"]));
    return {whole.json(), merged.json()};
  }
};

TEST_F(Shards, MergedGiveTheCasesOfTheWholeRun) {
  EXPECT_EQ(run_both_ways({"fuzz", "--cases", "20013", "--seed", "3"}).second["cases"], 20013);
  const Result partial = esodiff({"merge", "some", "shard-1", "shard-2"});
  EXPECT_EQ(partial.status, 2);
  EXPECT_THAT(partial.err, HasSubstr("only 2 of the 4 shards"));
}

TEST_F(Shards, MergedGiveTheFindingsOfTheWholeRun) {
  auto [whole, merged] = run_both_ways({"check", "clockwise", "--profile", "standard",
                                        "--no-corpus", "--cases", "200", "--seed", "3"},
                                       dissenting_subject());
  for (nlohmann::json* summary : {&whole, &merged}) {
    for (nlohmann::json& finding : summary->at("findings")) {
      finding.erase("path");
      finding.erase("replay");
    }
  }
  EXPECT_GE(whole["findings"].size(), 2);
  EXPECT_EQ(merged["findings"], whole["findings"]);
}

}  // namespace
}  // namespace esodiff::test
