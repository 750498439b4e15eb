#include "interpreters/clockwise/optimized/blocks.hpp"

#include <algorithm>
#include <utility>

#include "interpreters/clockwise/settings.hpp"

namespace esodiff::clockwise::optimized {

BlockId Blocks::load(const Track& track, const Job& job) {
  track_ = &track;
  capacity_ = job.settings[setting::cached_blocks];
  most_bits_ = std::max(job.settings[setting::leap_bits], 1U);
  refuses_unknown_ = job.readings.is(UnknownChar::error);
  drop_all();
  return find_or_add({});
}

BlockId Blocks::fit(BlockId id, std::uint64_t most_steps) {
  if (blocks_[id].steps != 0) {
    // The whole block stays in the index, for when the run goes on.
    id = add(blocks_[id].start);
  }
  trace(blocks_[id], most_steps);
  return id;
}

BlockId Blocks::find_or_add(Place place) {
  for (BlockId id = bucket(place); id != no_block; id = blocks_[id].same_bucket) {
    if (blocks_[id].start == place) {
      return id;
    }
  }
  if (blocks_.size() >= buckets_.size()) {
    grow_index();
  }
  const BlockId id = add(place);
  blocks_[id].same_bucket = std::exchange(bucket(place), id);
  return id;
}

BlockId Blocks::link(BlockId id, bool nonzero) {
  Place place = blocks_[id].last;
  if (!place.has_ended()) {
    if (track_->command(place.cell) == (nonzero ? '?' : '!')) {
      place.turn();
    }
    track_->advance(place);
  }
  const std::uint64_t dropped_before = dropped_;
  const BlockId next = find_or_add(place);
  if (dropped_ == dropped_before) {
    blocks_[id].next[nonzero ? 1 : 0] = next;
  }
  return next;
}

BlockId Blocks::add(Place place) {
  if (blocks_.size() >= capacity_) {
    drop_all();
  }
  blocks_.push_back(
      {.start = place, .reads = !place.has_ended() && track_->command(place.cell) == '.'});
  return static_cast<BlockId>(blocks_.size() - 1);
}

// Ends without a limit too: away from `?` and `!` each place has one predecessor, so a path that
// comes round again passes the top-left cell.
void Blocks::trace(Block& block, std::uint64_t most_steps) const {
  Place place = block.start;
  for (char command = track_->command(place.cell);;) {
    ++block.steps;
    bool is_last = block.steps == most_steps;
    switch (command) {
      case '+':
        ++block.delta;
        break;
      case '-':
        --block.delta;
        break;
      case 'S':
        block.resets = true;
        block.delta = 0;
        break;
      case ';':
        block.bits[0] = block.bits[0] << 1 | (block.delta & 1);
        block.bits[1] = block.bits[1] << 1 | ((block.delta + (block.resets ? 0 : 1)) & 1);
        is_last |= ++block.bit_count == most_bits_;
        break;
      case 'R':
        place.turn();
        break;
      case '?':
      case '!':
        is_last = true;
        break;
      case '.':
      case ' ':
        break;
      default:
        if (refuses_unknown_) {
          place.stage = Stage::unknown_command;
          is_last = true;
        }
    }
    block.last = place;
    if (is_last) {
      return;
    }
    track_->advance(place);
    command = track_->command(place.cell);
    if (place.has_ended() || command == '.') {
      return;
    }
  }
}

void Blocks::drop_all() {
  constexpr std::size_t first_buckets = 16;
  dropped_ += blocks_.size();
  blocks_.clear();
  buckets_.assign(first_buckets, no_block);
}

void Blocks::grow_index() {
  buckets_.assign(buckets_.size() * 4, no_block);
  // Backwards, so that a whole block comes before the shorter copies that fit() made of it.
  for (auto id = static_cast<BlockId>(blocks_.size()); id-- > 0;) {
    blocks_[id].same_bucket = std::exchange(bucket(blocks_[id].start), id);
  }
}

BlockId& Blocks::bucket(Place place) {
  const std::uint64_t key = (static_cast<std::uint64_t>(place.cell.y) << 27) +
                            (static_cast<std::uint64_t>(place.cell.x) << 2) +
                            static_cast<std::uint64_t>(place.heading);
  return buckets_[(key * 0x9E3779B97F4A7C15U >> 36) & (buckets_.size() - 1)];
}

}  // namespace esodiff::clockwise::optimized
