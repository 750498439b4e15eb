// The state of a program, its PCs and its stores, without input or output. The next state depends
// only on this one and on the bit read.
#pragma once

#include <algorithm>

#include "interpreters/turn/optimized/bits.hpp"
#include "interpreters/turn/optimized/sparse_set.hpp"

namespace esodiff::turn::optimized {

class Machine {
 public:
  void load(const Job& job) {
    board_.load(*job.grid, job.readings);
    sparse_.load(board_);
    signals_ = sparse_.assign(board_.starts());
    voters_ = writes_zero | writes_one | (board_.silence_vetoes() ? writes_nothing : 0);
  }

  [[nodiscard]] bool has_halted() const { return sparse_.size() == 0; }
  [[nodiscard]] bool reads() const { return (signals_ & reads_input) != 0; }
  [[nodiscard]] Bits written() const {
    const Signals votes = signals_ & voters_;
    return votes == writes_zero || votes == writes_one ? Bits(votes / writes_one, 1) : Bits();
  }
  void step(Rotation input) { signals_ = sparse_.step(signals_, input); }

  void snapshot(Snapshot& state) const {
    std::vector<PackedPc> pcs;
    sparse_.list(pcs);
    std::ranges::sort(pcs);
    for (const PackedPc pc : pcs) {
      const Position at = board_.position_of(pc / pose_count);
      state.pcs.push_back(
          {at.y, at.x, static_cast<Heading>(pc / 4 % 4), static_cast<std::uint8_t>(pc % 4)});
    }
    board_.list_stores(state.memory);
  }

 private:
  Board board_;
  SparseSet sparse_;
  Signals signals_ = 0;
  Signals voters_ = 0;
};

}  // namespace esodiff::turn::optimized
