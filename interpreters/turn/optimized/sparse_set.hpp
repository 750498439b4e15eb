// A set of PCs as a packed list, stepped through the turn tables. A step costs the same for each
// PC, whatever the size of the Board.
//
// Between calls, `poses_` has a bit for each PC in the list and is zero elsewhere. It merges
// duplicates, and tells a store who is standing on it.
#pragma once

#include <array>

#include "interpreters/turn/optimized/board.hpp"

namespace esodiff::turn::optimized {

class SparseSet {
 public:
  // Empties the set and fits it to a Board that has just been loaded.
  void load(Board& board);

  // `pcs` are distinct, and the stores already hold what they will read.
  Signals assign(std::span<const PackedPc> pcs);
  // `input` is the rotation of the PCs that read the input. Throws LimitExceeded.
  Signals step(Signals signals, Rotation input);

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool contains(PackedPc pc) const {
    return (poses_[pc / pose_count] >> pc % pose_count & 1) != 0;
  }
  // Appends the PCs in no particular order.
  void list(std::vector<PackedPc>& pcs) const;

 private:
  // The cell in the high half. The low half is the PC's place in the turn tables, so it remembers
  // what a store held at the start of the step.
  using Entry = std::uint64_t;

  void forget_poses();
  void update_stores();

  Board* board_ = nullptr;
  const Rule* rules_ = nullptr;
  std::array<std::uint32_t, 4> moves_{};  // By heading, modulo 2^32.
  std::vector<std::uint16_t> poses_;
  std::vector<Entry> entries_;  // The first `size_` count.
  std::vector<Entry> arrivals_;
  std::size_t size_ = 0;
};

}  // namespace esodiff::turn::optimized
