// A Clockwise program compiled into blocks, as execution reaches them.
//
// A block is a path, through any number of `R`, on which only the first cell may be `.` and only
// the last may be `?` or `!`. Whatever its length, its effect takes a few instructions.
// fit() and follow() may drop every block: afterwards only the id that they return is valid.
#pragma once

#include <array>
#include <vector>

#include "interpreters/clockwise/optimized/track.hpp"

namespace esodiff::clockwise::optimized {

using BlockId = std::uint32_t;
inline constexpr BlockId no_block = ~BlockId{0};

struct Block {
  Place start;
  bool reads = false;  // Known before the block is traced.
  bool resets = false;
  std::uint8_t bit_count = 0;
  std::uint32_t steps = 0;  // 0 until traced, and for ever where the run has ended.
  std::int32_t delta = 0;   // Added to the accumulator, or to 0 if the block resets it.
  // Successors, by whether the accumulator ends as other than zero.
  std::array<BlockId, 2> next{no_block, no_block};
  BlockId same_bucket = no_block;
  // What it writes, first bit highest, by the low bit of the accumulator after any read.
  std::array<std::uint64_t, 2> bits{};
  Place last;  // Its last cell, before a `?` or `!` there turns.
};

class Blocks {
 public:
  // Returns the first block.
  BlockId load(const Track& track, const Job& job);

  [[nodiscard]] const Block& operator[](BlockId id) const { return blocks_[id]; }

  // Unlike an id, never used again for another block, even of another program.
  [[nodiscard]] std::uint64_t serial(BlockId id) const { return dropped_ + id; }

  // A traced block of 1 to `most_steps` steps that starts where `id` does.
  BlockId fit(BlockId id, std::uint64_t most_steps);

  BlockId follow(BlockId id, bool nonzero) {
    const BlockId next = blocks_[id].next[nonzero ? 1 : 0];
    return next != no_block ? next : link(id, nonzero);
  }

  // The block that starts at `place`.
  BlockId find_or_add(Place place);

 private:
  BlockId link(BlockId id, bool nonzero);
  BlockId add(Place place);
  void trace(Block& block, std::uint64_t most_steps) const;
  void drop_all();
  void grow_index();
  BlockId& bucket(Place place);

  const Track* track_ = nullptr;
  std::size_t capacity_ = 0;
  std::uint32_t most_bits_ = 0;
  bool refuses_unknown_ = false;

  std::vector<Block> blocks_;
  std::vector<BlockId> buckets_;  // Heads of chains through Block::same_bucket; a power of two.
  std::uint64_t dropped_ = 0;
};

}  // namespace esodiff::clockwise::optimized
