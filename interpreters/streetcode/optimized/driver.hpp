// Streetcode's fast path: drives a Machine through the Graph a Block at a time, and runs silent
// loops in closed form. The Machine itself drives a Block that passes the budget, moves the pointer
// off the tape or ends the run, and drives alone for a while when the Graph is crowded.
#pragma once

#include "interpreters/streetcode/optimized/lap.hpp"
#include "interpreters/streetcode/optimized/machine.hpp"

namespace esodiff::streetcode::optimized {

class Driver {
 public:
  void load(const Job& job) { graph_.load(job); }

  // A stride is one Block, with any loop that is closed before it.
  void run(Machine& machine, std::uint64_t budget, std::uint64_t strides);

 private:
  // Drives on from the Block `start` as long as nothing else needs doing, and counts the strides
  // down. Returns the Block that is due, unless the run has ended or the Graph is crowded.
  std::uint32_t cruise(Machine& machine, std::uint64_t budget, std::uint32_t start,
                       std::uint64_t& strides);
  // Drives one lap from the Block `start`, or a part, and then all like it. Returns their number.
  std::uint64_t close_loop(Machine& machine, std::uint64_t budget, std::uint32_t start);

  Graph graph_;
  Lap lap_;
};

}  // namespace esodiff::streetcode::optimized
