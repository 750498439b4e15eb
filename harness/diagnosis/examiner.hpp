// Puts a case to one Pairing's oracle, counts what it shows, and hands a difference to the
// Diagnosis. It serves one thread.
#pragma once

#include "harness/diagnosis/diagnosis.hpp"

namespace esodiff {

// `compared` is what the case adds to the tally if it was compared.
void count_verdict(Verdict verdict, const Tally& compared, Tally& tally);

class Examiner {
 public:
  // Both outlive the Examiner. With 0 seconds, findings are kept as they are found.
  Examiner(const Pairing& pairing, FindingBook& book, double seconds_to_reduce = 15);
  Examiner(const Examiner&) = delete;
  Examiner& operator=(const Examiner&) = delete;

  // Counts the case in `tally`. For a black box, it sets the readings of `test_case`.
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
  // What it was last asked, as it was judged.
  [[nodiscard]] const Answer& last_answer() const { return last_answer_; }

 private:
  [[nodiscard]] Verdict examine_black_box(Case& test_case, const Origin& origin, Tally& compared);
  [[nodiscard]] Finding sighting_of(const Case& test_case, const Origin& origin,
                                    const Judgement& judgement) const;
  [[nodiscard]] Verdict hold_to_readings(Case test_case, const Origin& origin);
  [[nodiscard]] bool had_earned_its_gaps(const Case& test_case);
  void count_rules(const Case& test_case, double seconds_judged);
  [[nodiscard]] Verdict try_relation(Finding& finding, std::uint64_t choice);

  const Pairing* pairing_;
  FindingBook* book_;
  Judge judge_;
  Diagnosis diagnosis_;
  Runner reference_;
  RuleUse use_;
  Answer last_answer_;
};

}  // namespace esodiff
