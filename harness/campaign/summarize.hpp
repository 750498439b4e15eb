// Runs a Plan whose Pairings are studied, from its corpus to its Summary.
#pragma once

#include "harness/campaign/campaign.hpp"
#include "harness/campaign/summary.hpp"

namespace esodiff {

struct CampaignFiles {
  fs::path out;
  std::vector<fs::path> corpus;
  bool adds_own_corpus = false;
  fs::path baseline;  // May be empty.
};

[[nodiscard]] Summary run_and_summarize(Plan& plan, const CampaignFiles& files,
                                        const CampaignListener& listener = {});

}  // namespace esodiff
