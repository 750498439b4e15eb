// What a campaign goes on learning of a black box after its study. The jobs share it.
#pragma once

#include <deque>
#include <mutex>

#include "harness/subject/inference.hpp"
#include "harness/subject/speed.hpp"
#include "oracles/rule_use.hpp"

namespace esodiff {

// What a case must do for a known finding to be its cause.
struct Lead {
  std::string finding_id;
  bool is_crash = false;
  bool is_located = false;
  const Rule* rule = nullptr;  // Of its departure.
  Case test_case;
  std::vector<Circumstance> circumstances;  // It meets one of these,
  QuestionSet gaps;                         // or reaches one of these.

  [[nodiscard]] bool fits(std::span<const Application> used, QuestionSet consulted) const;
};

struct Dossier {
  // Counting a rule's cases costs a run of the reference for each, and more would say no more.
  static constexpr std::uint64_t most_counted_cases = 100;

  Terms terms;
  std::vector<Probe> frame_probes;
  std::map<std::size_t, GapExample> others;  // With the values that were withdrawn.
  QuestionSet unsafe_gaps;                   // They change what comes before them too.
  std::vector<QuestionSet> doubted_gaps;     // Of differences that lay past several.
  int fitting_width = 0;                     // No size cap lies below these.
  int fitting_height = 0;
  std::uint64_t uncapped_steps = 0;
  Speed speed;

  std::uint64_t counted_cases = 0;
  double seconds_for_counting = 0;
  std::vector<std::uint64_t> rule_cases;  // For each rule, those that showed it kept.
  std::deque<Case> passed;                // Some small ones, to hold a failing one against.
  std::vector<Case> syllabus;
  std::vector<Lead> leads;
  std::vector<Case> novel;            // They reached new edges of an instrumented subject.
  std::vector<std::string> problems;  // Why a run without findings is still no pass.

  [[nodiscard]] const Lead* lead_for(std::span<const Application> used,
                                     QuestionSet consulted) const;
};

// A value that any thread may use while it holds the lock.
template <typename Value>
class Shared {
 public:
  class Lock {
   public:
    explicit Lock(Shared& shared) : guard_(shared.mutex_), value_(&shared.value_) {}
    Value* operator->() const { return value_; }

   private:
    std::scoped_lock<std::mutex> guard_;
    Value* value_;
  };

  [[nodiscard]] Lock lock() { return Lock(*this); }

 private:
  std::mutex mutex_;
  Value value_;
};

}  // namespace esodiff
