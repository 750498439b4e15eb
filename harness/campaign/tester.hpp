// One thread of a campaign: runs its share of the corpus, then generated slots and libFuzzer.
#pragma once

#include <atomic>
#include <chrono>

#include "harness/campaign/engine_slots.hpp"
#include "harness/campaign/ledger.hpp"
#include "harness/campaign/libfuzzer_schedule.hpp"
#include "harness/campaign/plan.hpp"
#include "harness/campaign/subject_slots.hpp"
#include "harness/diagnosis/examiner.hpp"

namespace esodiff {

// What the testers of one campaign have in common.
struct SharedWork {
  const Plan& plan;
  const Store& store;
  std::uint64_t seed;
  Ledger& ledger;
  FindingBook& book;
  LibFuzzerSchedule& schedule;
  std::vector<std::vector<Case>> first_cases;  // By Pairing.
  std::atomic<std::size_t> next_corpus_case = 0;
  std::atomic<bool> is_over = false;
};

class Tester {
 public:
  explicit Tester(SharedWork& work);

  void run();

 private:
  struct Subject {
    std::unique_ptr<Examiner> examiner;
    std::unique_ptr<SubjectSlots> slots;  // Null for an engine.
    std::size_t language;                 // Its position in the Plan.
  };

  [[nodiscard]] bool is_over() const;
  void run_corpus();
  [[nodiscard]] bool run_slots();
  void run_libfuzzer(const LibFuzzerSchedule::Shift& shift);
  void examine_fatal_case(Case test_case, const std::string& report, Tally& tally);
  [[nodiscard]] TallyRow empty_row(const Subject& subject, std::string source) const;

  SharedWork* work_;
  std::size_t language_count_;
  std::vector<Subject> subjects_;  // Our own engines too, for the corpus.
  EngineSlots engines_;
  std::uint64_t slots_at_once_ = 1;
};

}  // namespace esodiff
