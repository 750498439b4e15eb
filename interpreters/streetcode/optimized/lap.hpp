// One lap of a silent loop that brings the pointer back, noted as the car drives it. Each further
// lap adds the same to each cell, so the number that pass every junction alike is a division.
#pragma once

#include <algorithm>
#include <limits>

#include "interpreters/streetcode/optimized/graph.hpp"

namespace esodiff::streetcode::optimized {

class Lap {
 public:
  static constexpr std::uint64_t endless = std::numeric_limits<std::uint64_t>::max();

  void clear() {
    changes_.clear();
    tests_.clear();
  }
  void note_change(std::int64_t address, std::int64_t amount) {
    changes_.push_back({address, amount});
  }
  // A junction saw `value`.
  void note_test(std::int64_t address, std::int64_t value) { tests_.push_back({address, value}); }

  // How many more laps go the same way.
  [[nodiscard]] std::uint64_t repeats() const {
    std::uint64_t laps = endless;
    for (const MemoryCell test : tests_) {
      const std::int64_t drift = drift_of(test.address);
      if (drift != 0 && test.value % drift == 0 && test.value / drift <= 0) {
        // The cell is zero in that lap, or was in this one and will not be in the next.
        const std::int64_t zero_lap = -(test.value / drift);
        laps = std::min<std::uint64_t>(laps, std::max<std::int64_t>(zero_lap - 1, 0));
      }
    }
    return laps;
  }

  void repeat(std::uint64_t laps, std::vector<std::int64_t>& tape) const {
    for (const MemoryCell change : changes_) {
      tape[change.address] += change.value * static_cast<std::int64_t>(laps);
    }
  }

 private:
  [[nodiscard]] std::int64_t drift_of(std::int64_t address) const {
    std::int64_t drift = 0;
    for (const MemoryCell change : changes_) {
      drift += change.address == address ? change.value : 0;
    }
    return drift;
  }

  std::vector<MemoryCell> changes_;
  std::vector<MemoryCell> tests_;
};

}  // namespace esodiff::streetcode::optimized
