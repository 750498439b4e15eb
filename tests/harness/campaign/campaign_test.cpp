// Whole campaigns, in process, on oracles whose faults are known.
#include "harness/campaign/campaign.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>

#include "fuzz/reduce/reduction.hpp"
#include "harness/diagnosis/retrial.hpp"
#include "interpreters/registry.hpp"
#include "oracles/engine_oracle.hpp"
#include "tests/support/faulty_oracle.hpp"

namespace esodiff::test {
namespace {

class CampaignOn : public testing::TestWithParam<const Language*> {
 protected:
  CampaignResult campaign(Pairing pairing, std::uint64_t cases, std::uint64_t seed = 1,
                          double seconds_to_reduce = 600) {
    pairing.study();
    fs::remove_all(store_.folder());
    CampaignResult result = run_campaign({.command = "fuzz",
                                          .pairings = {std::move(pairing)},
                                          .cases = cases,
                                          .seed = seed,
                                          .seconds_to_reduce = seconds_to_reduce},
                                         store_);
    EXPECT_EQ(result.failure, "");
    return result;
  }

  const Language& language_ = *GetParam();
  TemporaryFolder folder_;
  Store store_{folder_.path() / "out"};
};

TEST_P(CampaignOn, SoundEnginesGivesLiveCasesAndNoFinding) {
  const CampaignResult result =
      campaign({.source = optimized_oracle(language_), .free_questions = ~QuestionSet()}, 20'000);
  EXPECT_TRUE(result.findings.empty()) << result.findings[0].test_case.program;
  const Tally& tally = result.record.rows.at(0).tally;
  EXPECT_EQ(tally.compared, 20'000);
  EXPECT_GE(tally.printed, tally.compared / 2);
  EXPECT_GE(tally.halted, tally.compared / 3);
}

TEST_P(CampaignOn, AFaultyEngineFindsReducesSavesAndReplays) {
  const OracleSource faulty = with_mistake(optimized_oracle(language_), repeats_first_byte);
  const Finding whole = campaign({faulty}, 12, 1, 0).findings.at(0);
  const CampaignResult result = campaign({faulty}, 12);
  Finding saved = load_finding(store_.path_of(result.findings.at(0)));
  EXPECT_EQ(saved.kind, Kind::output);
  EXPECT_TRUE(saved.explained_by.empty());
  EXPECT_LT(size_of(saved.test_case), size_of(whole.test_case));
  EXPECT_LE(saved.expected.output.size(), 4) << saved.test_case.program;
  Judge still_faulty(faulty);
  Judge mended(optimized_oracle(language_));
  EXPECT_EQ(retry(still_faulty, saved), Verdict::differed);
  EXPECT_EQ(retry(mended, saved), Verdict::agreed);
}

TEST_P(CampaignOn, ABlackBoxWithABugBlamesNoReading) {
  const CampaignResult result =
      campaign({with_mistake(profile_oracle(language_, {}), repeats_first_byte)}, 300, 1, 0);
  ASSERT_FALSE(result.findings.empty());
  for (const Finding& finding : result.findings) {
    EXPECT_TRUE(finding.explained_by.empty()) << finding.title();
  }
}

// Whether the other readings of the profile leave no case of the corpus to tell this value by.
bool is_as_good(const Readings& profile, Choice named, const Language& language) {
  std::vector<std::string> problems;
  std::vector<Case> cases = load_cases({data_folder() / "corpus" / language.name}, problems);
  return profile[named.question] != 0 && std::ranges::none_of(cases, [&](Case& test_case) {
           test_case.readings = profile;
           const Outcome truth = run_reference(test_case);
           test_case.readings[named.question] = named.value;
           return truth.status != Status::limit &&
                  compare(truth, run_reference(test_case), Visibility::output).has_value();
         });
}

// $ESODIFF_EXPLANATION_TRIALS makes it a long run.
TEST_P(CampaignOn, ARandomProfileExplainsEveryDifferenceRightly) {
  const char* wanted = std::getenv("ESODIFF_EXPLANATION_TRIALS");
  const int trials = wanted != nullptr ? std::stoi(wanted) : 5;
  int explained_trials = 0;
  for (int trial = 0; explained_trials < trials && trial < 2 * trials; ++trial) {
    Random random = Random::from({stable_hash(language_.name), static_cast<std::uint64_t>(trial)});
    Readings profile;
    for (std::size_t at = 0; at < language_.questions.size(); ++at) {
      profile[at] = random.below(language_.questions[at].values.size());
    }
    const std::vector<std::string> truth = language_.describe(profile);
    SCOPED_TRACE(testing::PrintToString(truth));
    const CampaignResult result = campaign({profile_oracle(language_, profile)}, 60, trial, 0);
    explained_trials += result.findings.empty() ? 0 : 1;
    for (Finding finding : result.findings) {
      EXPECT_FALSE(finding.explained_by.empty()) << finding.test_case.program;
      for (const std::string& reading : finding.explained_by) {
        EXPECT_TRUE(std::ranges::count(truth, reading) == 1 ||
                    is_as_good(profile, language_.parse_choice(reading), language_))
            << reading;
      }
      finding.test_case.readings = finding.explaining_readings();
      EXPECT_EQ(compare(run_reference(finding.test_case), finding.actual, finding.sight),
                std::nullopt)
          << finding.title();
    }
  }
  EXPECT_EQ(explained_trials, trials);
}

INSTANTIATE_TEST_SUITE_P(, CampaignOn,
                         testing::ValuesIn(all_languages().begin(), all_languages().end()),
                         [](const auto& instance) { return std::string(instance.param->name); });

}  // namespace
}  // namespace esodiff::test
