#include "harness/campaign/baseline.hpp"

#include <algorithm>

#include "harness/diagnosis/retrial.hpp"

namespace esodiff {

Baseline::Baseline(const fs::path& folder, std::vector<std::string>& problems) {
  for (const fs::path& path : case_files_in(folder)) {
    try {
      accepted_.emplace_back(path, load_finding(path));
    } catch (const Error& error) {
      problems.emplace_back(error.what());
    }
  }
}

std::vector<std::pair<fs::path, Finding>> Baseline::review(
    const std::vector<const Pairing*>& pairings) {
  std::vector<std::pair<fs::path, Finding>> gone;
  for (const Pairing* pairing : pairings) {
    std::optional<Judge> judge;
    std::erase_if(accepted_, [&](const auto& entry) {
      Finding finding = entry.second;
      if (finding.test_case.language != &pairing->language() ||
          finding.oracle_name != pairing->source.name ||
          finding.against.has_value() != pairing->against.has_value()) {
        return false;
      }
      if (!judge) {
        judge = pairing->make_judge();
      }
      if (retry(*judge, finding) != Verdict::agreed) {
        return false;
      }
      gone.push_back(entry);
      return true;
    });
  }
  return gone;
}

bool Baseline::accepts(const Finding& finding) const {
  return std::ranges::any_of(accepted_,
                             [&](const auto& entry) { return entry.second.covers(finding); });
}

}  // namespace esodiff
