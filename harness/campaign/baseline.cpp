#include "harness/campaign/baseline.hpp"

#include <algorithm>

#include "harness/diagnosis/diagnosis.hpp"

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

void Baseline::review(const Pairing& pairing) {
  constexpr double seconds_to_locate = 5;
  const auto is_about_it = [&](const Finding& finding) {
    return finding.test_case.language == &pairing.language() &&
           finding.oracle_name == pairing.source.name &&
           finding.against.has_value() == pairing.against.has_value();
  };
  Judge judge = pairing.make_judge();
  FindingBook unused;
  for (auto entry = accepted_.begin(); entry != accepted_.end();) {
    Finding finding = entry->second;
    const Verdict verdict = is_about_it(finding) ? retry(judge, finding) : Verdict::skipped;
    // Release 1.0.0 took a choice in a gap for a bug.
    if (verdict == Verdict::agreed ||
        (verdict == Verdict::inconclusive && !finding.terms && pairing.is_black_box())) {
      gone_.push_back(std::move(*entry));
      entry = accepted_.erase(entry);
      continue;
    }
    if (verdict == Verdict::differed && pairing.is_black_box() && finding.explained_by.empty() &&
        !finding.departure) {
      located_.push_back(Diagnosis(pairing, judge, unused, seconds_to_locate).refined(finding));
    }
    ++entry;
  }
}

bool Baseline::accepts(const Finding& finding) const {
  return std::ranges::any_of(accepted_,
                             [&](const auto& one) { return one.second.covers(finding); }) ||
         std::ranges::any_of(located_, [&](const Finding& one) {
           return one.departure && finding.departure && one.covers(finding);
         });
}

}  // namespace esodiff
