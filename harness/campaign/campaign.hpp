// Runs a Plan on its jobs, and keeps the store up to date. It takes over from a run of the same
// Plan that was killed or interrupted. Ctrl-C ends it early, with a result.
#pragma once

#include "harness/campaign/plan.hpp"
#include "harness/diagnosis/finding_book.hpp"

namespace esodiff {

// Called on any thread.
struct CampaignListener {
  FindingBook::Announce on_finding = [](const Finding&, const fs::path&) {};
  std::function<void(const std::string&)> on_note = [](const std::string&) {};
  std::function<void(const Moment&, std::size_t findings)> on_progress = [](const Moment&,
                                                                            std::size_t) {};
};

struct CampaignResult {
  Record record;
  std::vector<Finding> findings;
  std::string failure;  // Why it could not go on, such as a full disk.
};

[[nodiscard]] CampaignResult run_campaign(const Plan& plan, Store& store,
                                          const CampaignListener& listener = {});

}  // namespace esodiff
