// Shares a campaign's jobs between libFuzzer and the generator, and libFuzzer's part between the
// languages. Safe on any thread.
#pragma once

#include <mutex>

#include "fuzz/stopwatch.hpp"
#include "harness/campaign/plan.hpp"

namespace esodiff {

class LibFuzzerSchedule {
 public:
  struct Shift {
    const Language* language;
    std::uint64_t number;
    double seconds;
    std::optional<std::uint64_t> cases;
  };

  // `languages` are those whose target is there.
  LibFuzzerSchedule(const Plan& plan, std::vector<const Language*> languages);

  // Nothing when it is the generator's turn, or libFuzzer has no more to do.
  [[nodiscard]] std::optional<Shift> next();
  // A target that died would only die of the same bug again, so its language gets no more shifts.
  void finish(const Shift& shift, bool has_died);

 private:
  std::mutex mutex_;
  const Plan* plan_;
  std::vector<const Language*> languages_;
  std::vector<const Language*> dead_;
  Stopwatch stopwatch_;
  double share_;
  double seconds_a_shift_;
  std::uint64_t shifts_begun_ = 0;
  unsigned running_ = 0;
};

}  // namespace esodiff
