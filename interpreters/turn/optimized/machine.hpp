// The state of a program, its PCs and its stores, without input or output. The next state depends
// only on this one and on the bit read. The PCs are a SparseSet or a DenseSet, whichever is faster.
#pragma once

#include "interpreters/turn/optimized/bits.hpp"
#include "interpreters/turn/optimized/dense_set.hpp"
#include "interpreters/turn/optimized/sparse_set.hpp"

namespace esodiff::turn::optimized {

// A saved state: what the stores hold, then the PCs in no particular order.
using Image = std::span<const std::uint32_t>;

class Machine {
 public:
  // Throws LimitExceeded, as does step().
  void load(const Job& job);

  [[nodiscard]] bool has_halted() const { return has_halted_; }
  // What the coming step does.
  [[nodiscard]] bool reads() const { return (signals_ & reads_input) != 0; }
  [[nodiscard]] Bits written() const {
    const Signals votes = signals_ & voters_;
    return votes == writes_zero || votes == writes_one ? Bits(votes / writes_one, 1) : Bits();
  }

  // `input` is the rotation of the PCs that read the input.
  void step(Rotation input) {
    if (is_dense_ || sparse_.size() > dense_above_) [[unlikely]] {
      step_dense(input);
    } else {
      signals_ = sparse_.step(signals_, input);
      has_halted_ = sparse_.size() == 0;
    }
  }

  // Appends an Image, and returns a hash that is equal for equal states.
  std::uint64_t save(std::vector<std::uint32_t>& words) const;
  void restore(Image image);
  [[nodiscard]] bool is_in(Image image) const;
  // Costs nothing. Equal for equal states whose PCs are in the same form.
  [[nodiscard]] std::uint64_t fingerprint() const {
    return board_.store_hash() + (is_dense_ ? dense_.fingerprint() : sparse_.fingerprint());
  }

  [[nodiscard]] std::size_t pc_count() const { return is_dense_ ? dense_.count() : sparse_.size(); }
  [[nodiscard]] const Board& board() const { return board_; }

  void snapshot(Snapshot& state) const;

 private:
  void step_dense(Rotation input);
  void make_sparse(std::span<const PackedPc> pcs);
  void list(std::vector<PackedPc>& pcs) const;
  // Valid until the next call.
  std::span<PackedPc> listed() const;

  Board board_;
  SparseSet sparse_;
  DenseSet dense_;
  Signals signals_ = 0;
  Signals voters_ = 0;  // The signals that have a say in the output.
  bool is_dense_ = false;
  bool has_halted_ = true;
  std::size_t dense_above_ = 0;
  std::uint32_t steps_between_counts_ = 0;
  std::uint32_t steps_since_count_ = 0;
  mutable std::vector<PackedPc> listed_;
};

}  // namespace esodiff::turn::optimized
