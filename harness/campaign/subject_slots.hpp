// One job's generated cases for a black box. The first slots hold its syllabus. For the rest it
// draws cases that end and can show something new, until one is compared.
#pragma once

#include "harness/campaign/plan.hpp"
#include "harness/diagnosis/examiner.hpp"

namespace esodiff {

class SubjectSlots {
 public:
  // All outlive it. `first_cases` are those of first_cases_for().
  SubjectSlots(const Plan& plan, Examiner& examiner, const std::vector<Case>& first_cases);

  // `round` counts the slots of this language.
  void fill(const Origin& origin, std::uint64_t round, Tally& tally);

 private:
  [[nodiscard]] Verdict try_case(Random& random, const Origin& origin, Tally& tally);
  [[nodiscard]] bool takes_too_long(std::uint64_t steps) const;
  void draw(Random& random);
  [[nodiscard]] bool vary_novel_case(Random& random);
  [[nodiscard]] bool is_promising();

  const Plan* plan_;
  Examiner* examiner_;
  const Pairing* pairing_;
  const std::vector<Case>* first_cases_;
  std::unique_ptr<Generator> generator_;
  Case test_case_;
  Foreseer foreseer_;
  RuleUse use_;
};

// What the first rounds hold in place of drawn cases.
[[nodiscard]] std::vector<Case> first_cases_for(const Plan& plan, const Pairing& pairing,
                                                std::uint64_t seed);

}  // namespace esodiff
