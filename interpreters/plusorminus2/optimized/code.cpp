#include "interpreters/plusorminus2/optimized/code.hpp"

#include "interpreters/plusorminus2/settings.hpp"

namespace esodiff::plusorminus2::optimized {

BlockId Code::load(const Job& job) {
  tracer_.load(job);
  most_bytes_ = job.settings[setting::code_bytes];
  drop_all();
  // Not in the index: no path comes to the top-left cell heading east.
  return add(tracer_.start());
}

BlockId Code::fit(BlockId id, std::uint64_t most_steps) {
  if (blocks_[id].steps != 0) {
    // The whole block stays in the index, for when the run goes on.
    id = add(blocks_[id].start);
  }
  tracer_.trace(blocks_[id], most_steps, prints_);
  return id;
}

BlockId Code::link(BlockId id, std::size_t exit) {
  const Place start = blocks_[id].exits[exit];
  if (blocks_.size() * sizeof(Block) + prints_.size() > most_bytes_) {
    drop_all();
    return find_or_add(start);
  }
  const BlockId next = find_or_add(start);
  blocks_[id].next[exit] = next;
  return next;
}

BlockId Code::add(Place start) {
  blocks_.push_back({.start = start});
  return static_cast<BlockId>(blocks_.size() - 1);
}

BlockId Code::find_or_add(Place start) {
  if (start.stage != Stage::running) {
    return add(start);
  }
  const std::uint64_t key = static_cast<std::uint64_t>(start.cell.y) << 32 |
                            static_cast<std::uint64_t>(start.cell.x) << 2 |
                            static_cast<std::uint64_t>(start.heading);
  // Most programs have so few blocks that hashing would cost more than it saves.
  constexpr std::size_t few = 12;
  for (const auto& [known, id] : first_starts_) {
    if (known == key) {
      return id;
    }
  }
  if (first_starts_.size() < few) {
    return first_starts_.emplace_back(key, add(start)).second;
  }
  const auto [entry, is_new] = by_start_.try_emplace(key, no_block);
  if (is_new) {
    entry->second = add(start);
  }
  return entry->second;
}

void Code::drop_all() {
  blocks_.clear();
  prints_.clear();
  first_starts_.clear();
  // Not clear(), which after one large program would wipe all its buckets for each small one.
  by_start_.erase(by_start_.begin(), by_start_.end());
}

}  // namespace esodiff::plusorminus2::optimized
