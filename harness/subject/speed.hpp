// How long a black box takes over a case, from the quickest and the longest that it has ended.
#pragma once

#include <algorithm>
#include <cmath>

namespace esodiff {

class Speed {
 public:
  // `work` is a case's steps and bytes of source.
  void note(double work, double seconds) {
    quickest_ = std::min(quickest_, seconds);
    // Of cases about as long, the quickest says least about the machine's other work.
    if (work > 2 * longest_work_ ||
        (2 * work > longest_work_ && seconds / work < longest_seconds_ / longest_work_)) {
      longest_work_ = work;
      longest_seconds_ = seconds;
    }
  }

  // Beyond what it takes to start.
  [[nodiscard]] double seconds_for(double work) const {
    return longest_work_ == 0 ? 0 : (longest_seconds_ - quickest_) * work / longest_work_;
  }

 private:
  double quickest_ = HUGE_VAL;
  double longest_work_ = 0;
  double longest_seconds_ = 0;
};

}  // namespace esodiff
