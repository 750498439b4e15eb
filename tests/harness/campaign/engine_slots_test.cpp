// Campaigns on an engine that goes wrong on any Clockwise program that prints.
#include "harness/campaign/engine_slots.hpp"

#include <gmock/gmock.h>

#include <csignal>

#include "harness/campaign/campaign.hpp"
#include "harness/exhaust/recorded.hpp"
#include "interpreters/registry.hpp"
#include "oracles/engine_oracle.hpp"
#include "tests/support/faulty_oracle.hpp"

namespace esodiff::test {
namespace {

class DyingEngine : public testing::Test {
 protected:
  static OracleSource engine(const std::function<void(Answer&)>& go_wrong) {
    return isolated(with_mistake(optimized_oracle(find_language("clockwise")),
                                 [go_wrong](const Case& test_case, const auto& sound) {
                                   Answer answer = sound(test_case);
                                   if (!answer.outcome.output.empty()) {
                                     go_wrong(answer);
                                   }
                                   return answer;
                                 }));
  }

  Finding only_finding(Plan plan) {
    plan.cases = 100;
    plan.seed = 1;
    const CampaignResult result = run_campaign(plan, store_);
    EXPECT_EQ(result.failure, "");
    EXPECT_TRUE(plan.stops_at_first || cases_in(result.record.rows) == 100);
    EXPECT_EQ(result.findings.size(), 1);
    return load_finding(store_.path_of(result.findings.at(0)));
  }

  TemporaryFolder folder_;
  Store store_{folder_.path()};
};

TEST_F(DyingEngine, GivesAReducedCrashAndTheCampaignGoesOn) {
  const Finding finding =
      only_finding({.pairings = {{engine([](Answer&) { std::raise(SIGSEGV); })}}});
  EXPECT_EQ(finding.kind, Kind::crash);
  EXPECT_NE(finding.expected.output, "");
  EXPECT_LE(Grid(finding.test_case.program).padded_area(), 30);
}

TEST_F(DyingEngine, GivesAHangForAnEndlessStep) {
  const auto stall = [](Answer&) {
    for (volatile bool is_stuck = true; is_stuck;) {
    }
  };
  EXPECT_EQ(
      only_finding({.pairings = {{engine(stall)}}, .stops_at_first = true, .seconds_to_reduce = 0})
          .kind,
      Kind::hang);
}

TEST_F(DyingEngine, KeepsACrashThatDoesNotComeBack) {
  const SharedMemory<int> calls(1);
  const Finding finding = only_finding({.pairings = {{engine([&](Answer&) {
                                          if (++calls[0] == 20) {
                                            std::raise(SIGSEGV);
                                          }
                                        })}}});
  EXPECT_EQ(finding.kind, Kind::crash);
  EXPECT_THAT(finding.detail, testing::StartsWith("Not reproduced"));
}

TEST_F(DyingEngine, EndsAnExhaustionWithTheCaseThatItDiedOf) {
  const Language& language = find_language("clockwise");
  const auto die = [](const Case& test_case, const auto& sound) {
    if (test_case.program.starts_with("+?")) {
      std::raise(SIGSEGV);
    }
    return sound(test_case);
  };
  const RecordedExhaustion result = exhaust_into(
      store_,
      {.base = Case(language),
       .space = space_of(language, {}),
       .largest = {3, 2},
       .engine = isolated(with_mistake(optimized_oracle(language), die)),
       .jobs = 2},
      [](const SizeCoverage&) { return true; }, [](const Finding&, const fs::path&) {});
  EXPECT_FALSE(result.coverage.is_complete);
  ASSERT_EQ(result.findings.size(), 1);
  EXPECT_EQ(result.findings[0].kind, Kind::crash);
  EXPECT_EQ(result.findings[0].test_case.program, "+?");
}

}  // namespace
}  // namespace esodiff::test
