// A set of PCs as a packed list, stepped through the turn tables. A step costs the same for each
// PC, whatever the size of the Board.
//
// `poses_` is scratch space, all zero between calls: for each cell, a bit for each pose. It merges
// duplicates and tells a store who is standing on it. A PC in the open never touches it.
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
  // Equal for equal sets.
  [[nodiscard]] std::uint64_t fingerprint() const { return fingerprint_; }
  // `pcs` are distinct.
  [[nodiscard]] bool equals(std::span<const PackedPc> pcs) const;
  // Appends the PCs in no particular order.
  void list(std::vector<PackedPc>& pcs) const;

 private:
  // The cell in the high half. The low half is the PC's place in the turn tables, so it remembers
  // what a store held at the start of the step.
  using Entry = std::uint64_t;

  [[nodiscard]] std::span<const Entry> entries() const { return {entries_.data(), size_}; }
  void mark(std::span<const Entry> entries) const;
  void unmark(std::span<const Entry> entries) const;
  void update_stores();

  Board* board_ = nullptr;
  const Rule* rules_ = nullptr;
  std::array<std::uint32_t, 4> moves_{};  // By heading, modulo 2^32.
  mutable std::vector<std::uint16_t> poses_;
  std::vector<Entry> entries_;  // The first `size_` count.
  std::vector<Entry> arrivals_;
  std::vector<Entry> marked_;
  std::size_t size_ = 0;
  std::uint64_t fingerprint_ = 0;
};

}  // namespace esodiff::turn::optimized
