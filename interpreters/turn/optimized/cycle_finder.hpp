// Finds that a Machine has come back to a state with no input or output in between, by Brent's
// method: it keeps one state, and replaces it after twice as many steps each time. A match is an
// exact comparison; the fingerprint only rejects most states early.
#pragma once

#include <limits>
#include <utility>

#include "interpreters/turn/optimized/machine.hpp"
#include "interpreters/turn/settings.hpp"

namespace esodiff::turn::optimized {

class CycleFinder {
 public:
  void load(const Settings& settings, const Machine& machine) {
    // Saving a state reads every store, which the steps before it must pay for.
    first_window_ = settings[setting::skip_cycles] != 0
                        ? settings[setting::cycle_after] + machine.board().store_count() / 8
                        : std::numeric_limits<std::uint64_t>::max();
    restart();
  }

  // A bit was read or written.
  void restart() {
    window_ = first_window_;
    age_ = 0;
    image_.clear();
  }

  // After each other step, unless the Machine has halted. The length of the cycle, or 0.
  std::uint64_t period(const Machine& machine) {
    ++age_;
    if (!image_.empty() && machine.fingerprint() == fingerprint_ && machine.is_in(image_)) {
      return std::exchange(age_, 0);
    }
    if (age_ > window_) [[unlikely]] {
      keep(machine);
    }
    return 0;
  }

 private:
  void keep(const Machine& machine) {
    image_.clear();
    machine.save(image_);
    fingerprint_ = machine.fingerprint();
    window_ = 2 * std::exchange(age_, 0);
  }

  std::vector<std::uint32_t> image_;
  std::uint64_t fingerprint_ = 0;
  std::uint64_t age_ = 0;  // Steps since the state was kept.
  std::uint64_t window_ = 0;
  std::uint64_t first_window_ = 0;
};

}  // namespace esodiff::turn::optimized
