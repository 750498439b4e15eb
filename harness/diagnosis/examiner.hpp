// Takes a case the whole way for one Pairing: compare, explain, reduce, save. It serves one thread.
#pragma once

#include "harness/diagnosis/finding_book.hpp"
#include "harness/subject/pairing.hpp"

namespace esodiff {

// `compared` is what the case adds to the tally if it was compared.
void count_verdict(Verdict verdict, const Tally& compared, Tally& tally);

class Examiner {
 public:
  // Both outlive the Examiner. With 0 seconds, findings are kept as they are found.
  Examiner(const Pairing& pairing, FindingBook& book, double seconds_to_reduce = 15);

  // Counts the case in `tally`. Unless the oracle takes readings, it sets those of `test_case`.
  Verdict examine(Case& test_case, const Origin& origin, Tally& tally);

  // Holds the oracle to one of the language's relations in place of the reference, which only
  // foresees whether the case ends. `choice` picks the relation and the twin.
  Verdict examine_by_relation(Case& test_case, const Origin& origin, std::uint64_t choice,
                              Tally& tally);
  // The same, on top of an examine() that has agreed.
  void add_relation(const Case& test_case, const Origin& origin, std::uint64_t choice,
                    Tally& tally);

  [[nodiscard]] const Pairing& pairing() const { return *pairing_; }
  [[nodiscard]] Judge& judge() { return judge_; }

 private:
  [[nodiscard]] Verdict settle(Case& test_case, const Origin& origin, const Judgement& judgement);
  [[nodiscard]] Verdict hold_to_readings(Case test_case, const Origin& origin,
                                         const Answer& answer);
  [[nodiscard]] bool rests_on_unseen_choice(const Case& test_case, const Answer& answer);
  [[nodiscard]] Verdict try_relation(Finding& finding, std::uint64_t choice);
  void report_unexplained(Finding finding);
  [[nodiscard]] Finding reduced(Finding finding);

  const Pairing* pairing_;
  FindingBook* book_;
  double seconds_to_reduce_;
  Judge judge_;
  Runner reference_;
};

}  // namespace esodiff
