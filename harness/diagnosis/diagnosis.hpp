// Takes one difference that no reading explains through the stages: confirm, explain, reduce,
// locate, and then group and save, which the FindingBook does. It serves one thread.
#pragma once

#include "harness/diagnosis/finding_book.hpp"
#include "harness/diagnosis/locate.hpp"
#include "harness/subject/pairing.hpp"

namespace esodiff {

class Diagnosis {
 public:
  // All three outlive it. With 0 seconds, findings are kept as they are found.
  Diagnosis(const Pairing& pairing, Judge& judge, FindingBook& book, double seconds_to_reduce)
      : pairing_(&pairing), judge_(&judge), book_(&book), seconds_to_reduce_(seconds_to_reduce) {}

  // `differed` when it is, or is put down to, a finding. `was_plain` is that of the Answer.
  Verdict of_difference(Finding sighting, bool was_plain);
  // For a difference past a gap whose value the subject had earned. It is a finding if it can do
  // without the gap, and otherwise that value is withdrawn.
  Verdict of_difference_past_gap(Finding sighting);

  // Reduced and located, for a finding that is already confirmed.
  [[nodiscard]] Finding refined(Finding finding);

 private:
  Verdict through_the_stages(Finding& sighting, bool was_plain);
  [[nodiscard]] bool is_familiar(const Finding& sighting);
  [[nodiscard]] Finding reduced(const Finding& finding, std::vector<Trial>& trials);
  [[nodiscard]] Lead located(Finding& finding, std::vector<Trial> trials);
  Verdict conclude(Finding finding, std::vector<Trial> trials);
  [[nodiscard]] QuestionSet gaps_before_the_difference(const Finding& finding) const;

  const Pairing* pairing_;
  Judge* judge_;
  FindingBook* book_;
  double seconds_to_reduce_;
};

}  // namespace esodiff
