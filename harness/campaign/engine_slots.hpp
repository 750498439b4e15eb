// One job's generated cases for our own engines. A child process runs them for as long as the
// engines agree; the first that goes wrong is drawn again here, and examined alone.
#pragma once

#include "fuzz/toolkit.hpp"
#include "harness/campaign/isolation.hpp"
#include "harness/campaign/plan.hpp"
#include "harness/diagnosis/examiner.hpp"

namespace esodiff {

class EngineSlots {
 public:
  EngineSlots(const Plan& plan, std::uint64_t seed, FindingBook& book);

  [[nodiscard]] bool has_engines() const;
  // Adds a row for each engine. Returns the first slot that it has not done: it stops early only
  // after a case went wrong, when `is_over` says so.
  [[nodiscard]] std::uint64_t run(SlotRange range, std::vector<TallyRow>& rows,
                                  const std::function<bool()>& is_over);

 private:
  struct Contender {
    Examiner examiner;
    std::unique_ptr<Generator> generator;
    Case test_case;
  };

  [[nodiscard]] Verdict fill(std::uint64_t slot, const std::function<Verdict(Case&)>& judge);
  [[nodiscard]] Answer run_while_they_agree(std::uint64_t end);
  void examine_alone(std::uint64_t slot, const Answer& in_company);

  const Plan* plan_;
  std::uint64_t seed_;
  FindingBook* book_;
  std::vector<std::unique_ptr<Contender>> engines_;  // By the Plan's languages. May be null.
  SharedMemory<Tally> tallies_;                      // The same.
  SharedMemory<std::uint64_t> next_slot_{1};
};

// For a case that went wrong after others, and was right alone. `in_company` is how that ended.
[[nodiscard]] Finding unreproduced(Finding blamed, const Answer& in_company);

}  // namespace esodiff
