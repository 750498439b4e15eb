// Campaigns that are interrupted, killed, short of disk or not alone.
#include <csignal>

#include "fuzz/random.hpp"
#include "harness/store/store.hpp"
#include "tests/cli/campaign_test.hpp"

namespace esodiff::test {
namespace {

class Durability : public CampaignTest {
 protected:
  static Words finding_campaign(const std::string& cases, const std::string& out = "esodiff-out") {
    return Words{"check",  "clockwise", "--no-corpus", "--no-reduce", "--seed", "1",
                 "--json", "--cases",   cases,         "--out",       out} +
           clockwise_subject("read-replaces");
  }

  // Returns how many findings the run had reported.
  int expect_whole(const Result& result, const std::string& out = "esodiff-out") const {
    int reported = 0;
    const std::string mark = "Saved as ";
    for (std::size_t at = 0; (at = result.err.find(mark, at)) != std::string::npos; ++reported) {
      at += mark.size();
      EXPECT_NO_THROW(
          (void)load_finding(path(result.err.substr(at, result.err.find('\n', at) - at))));
    }
    if (fs::exists(path(out) / "campaigns")) {
      EXPECT_THAT(Store(path(out)).load().problems, testing::IsEmpty());
    }
    return reported;
  }
};

TEST_F(Durability, CtrlCEndsWithASummary) {
  const auto process = start({"fuzz", "--time", "1h"});
  await_progress(*process);
  process->signal(SIGINT);
  const Result result = finish(*process);
  EXPECT_EQ(result.status, 2) << result;
  EXPECT_THAT(result.err, HasSubstr("interrupted"));
  EXPECT_THAT(result.out, HasSubstr("cases compared"));
}

TEST_F(Durability, AKilledCampaignResumesAndCountsEachCaseOnce) {
  const Words fuzz{"fuzz", "--cases", "200000", "--seed", "1", "--json"};
  const auto process = start(fuzz + Words{"--jobs", "1"});
  await_progress(*process);
  process->signal(SIGKILL);
  ASSERT_EQ(finish(*process).status, 128 + SIGKILL);
  const Result resumed = esodiff(fuzz);
  EXPECT_THAT(resumed.err, HasSubstr("Resuming"));
  EXPECT_EQ(without_times(resumed.json()["sources"]),
            without_times(esodiff(fuzz + Words{"--out", "whole"}).json()["sources"]));
}

TEST_F(Durability, TwentyKillsLoseNoReportedFinding) {
  // A killed run cannot remove its temporary files.
  environment_variables = {"TMPDIR=" + path().string()};
  Random random(1);
  int reported = 0;
  for (int kill = 0; kill < 20; ++kill) {
    // Every other run takes over from a killed one.
    const std::string out = "out" + std::to_string(kill / 2);
    const auto process = start(finding_campaign("100000000", out));
    while (json_files(out + "/findings").empty() && !process->wait(std::chrono::milliseconds(2))) {
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(random.below(kill % 2 == 0 ? 30 : 500)));
    const std::vector<fs::path> before = json_files(out + "/findings");
    process->signal(SIGKILL);
    const Result result = finish(*process);
    ASSERT_EQ(result.status, 128 + SIGKILL) << result;
    reported += expect_whole(result, out);
    EXPECT_THAT(json_files(out + "/findings"), testing::IsSupersetOf(before));
  }
  EXPECT_GE(reported, 5);
}

TEST_F(Durability, AFullDiskIsNamedAndSpoilsNothing) {
  ASSERT_EQ(esodiff(finding_campaign("200")).status, 1);
  const std::vector<fs::path> before = json_files("esodiff-out/findings");
  // A limit on the size of files fails a write half-way, as a full disk does.
  const Result full = run_other({"sh", "-c", "trap '' XFSZ; exec prlimit --fsize=900 \"$@\"", "sh",
                                 built("esodiff"), "fuzz", "--cases", "1000"});
  EXPECT_EQ(full.status, 2) << full;
  EXPECT_THAT(full.err, HasSubstr("File too large"));
  expect_whole(full);
  EXPECT_EQ(json_files("esodiff-out/findings"), before);
  EXPECT_EQ(esodiff({"fuzz", "--cases", "1000"}).status, 0);
}

TEST_F(Durability, TwoCampaignsShareAFolder) {
  const auto one = start(finding_campaign("300"));
  const auto other = start(finding_campaign("300"));
  for (Process* process : {one.get(), other.get()}) {
    const Result result = finish(*process);
    EXPECT_EQ(result.status, 1) << result;
    EXPECT_EQ(result.json()["cases"], 300);
    EXPECT_GT(expect_whole(result), 0);
  }
  EXPECT_EQ(Store(path("esodiff-out")).load().records.size(), 2);
}

}  // namespace
}  // namespace esodiff::test
