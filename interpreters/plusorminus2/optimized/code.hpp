// The blocks of a PlusOrMinus 2 program, traced and linked as execution reaches them.
// fit() and follow() may drop every block: afterwards only the id that they return is valid.
#pragma once

#include <span>
#include <unordered_map>

#include "interpreters/plusorminus2/optimized/tracer.hpp"

namespace esodiff::plusorminus2::optimized {

class Code {
 public:
  // Returns the first block.
  BlockId load(const Job& job);

  [[nodiscard]] const Block& operator[](BlockId id) const { return blocks_[id]; }

  [[nodiscard]] std::span<const std::uint8_t> prints(const Block& block) const {
    return {prints_.data() + block.first_print, block.print_count};
  }

  // A traced block of 1 to `most_steps` steps that starts where `id` does.
  BlockId fit(BlockId id, std::uint64_t most_steps);

  BlockId follow(BlockId id, bool nonzero) {
    const BlockId next = blocks_[id].next[nonzero ? 1 : 0];
    return next != no_block ? next : link(id, nonzero ? 1 : 0);
  }

 private:
  BlockId link(BlockId id, std::size_t exit);
  BlockId add(Place start);
  BlockId find_or_add(Place start);
  void drop_all();

  Tracer tracer_;
  std::size_t most_bytes_ = 0;
  std::vector<Block> blocks_;
  std::vector<std::uint8_t> prints_;
  std::vector<std::pair<std::uint64_t, BlockId>> first_starts_;
  std::unordered_map<std::uint64_t, BlockId> by_start_;  // The rest.
};

}  // namespace esodiff::plusorminus2::optimized
