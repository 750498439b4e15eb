#include "interpreters/streetcode/optimized/graph.hpp"

#include <algorithm>
#include <utility>

#include "interpreters/streetcode/language.hpp"
#include "interpreters/streetcode/settings.hpp"

namespace esodiff::streetcode::optimized {
namespace {

constexpr std::size_t first_index_size = 32;
// A Block of this share of the most steps ends where another starts. So a ring without junctions
// is compiled once, and a small one is unrolled.
constexpr std::uint32_t joining_share = 16;
constexpr std::uint64_t short_block_steps = 6;

std::uint32_t key_of(Car car, bool sees_zero) { return car.number() << 1 | (sees_zero ? 1 : 0); }

}  // namespace

void Graph::load(const Job& job) {
  decides_before_ = job.readings.is(Decide::before_cell);
  capacity_ = job.settings[setting::cached_blocks];
  short_capacity_ = job.settings[setting::short_blocks];
  longest_ = std::max(job.settings[setting::block_steps], 1U);
  patience_ = job.settings[setting::lap_patience] + 1;
  clear();
}

void Graph::clear() {
  blocks_.clear();
  actions_.clear();
  index_.assign(first_index_size, {});
  compiled_steps_ = 0;
}

bool Graph::is_crowded() const {
  return blocks_.size() + actions_.size() > capacity_ ||
         (blocks_.size() > short_capacity_ && compiled_steps_ < short_block_steps * blocks_.size());
}

std::uint32_t Graph::enter(const StreetMap& map, Car car, bool is_zero) {
  const bool sees_zero = decides_before_ && is_zero && map.move(car, true) != map.move(car, false);
  const std::uint32_t key = key_of(car, sees_zero);
  if (const Entry known = slot_for(key); known.key == key) {
    return known.block;
  }
  if (2 * blocks_.size() >= index_.size()) {
    grow_index();
  }
  const auto block = static_cast<std::uint32_t>(blocks_.size());
  slot_for(key) = {key, block};
  blocks_.push_back(compile(map, car, sees_zero));
  compiled_steps_ += blocks_.back().steps;
  return block;
}

std::uint32_t Graph::link(const StreetMap& map, std::uint32_t from, bool is_zero) {
  const std::uint32_t block = enter(map, blocks_[from].exits[is_zero ? 1 : 0], is_zero);
  blocks_[from].next[is_zero ? 1 : 0] = block;
  return block;
}

Graph::Entry& Graph::slot_for(std::uint32_t key) {
  for (std::size_t slot = key * std::uint64_t{0x9E3779B97F4A7C15U} >> 40;; ++slot) {
    Entry& entry = index_[slot & (index_.size() - 1)];
    if (entry.key == key || entry.key == 0) {
      return entry;
    }
  }
}

void Graph::grow_index() {
  for (const Entry entry : std::exchange(index_, std::vector<Entry>(2 * index_.size()))) {
    if (entry.key != 0) {
      slot_for(entry.key) = entry;
    }
  }
}

// Under `decide=before-cell` a junction's own cell belongs to the Blocks after it.
Block Graph::compile(const StreetMap& map, Car car, bool starts_on_zero) {
  sums_.resize(std::max<std::size_t>(sums_.size(), 2 * longest_ + 1));
  Block block{.first_action = static_cast<std::uint32_t>(actions_.size()),
              .countdown = patience_,
              .patience = patience_};
  do {
    block.exits = {map.move(car, false), map.move(car, true)};
    if (decides_before_ && block.steps == 0) {
      block.exits.fill(map.move(car, starts_on_zero));
    }
    block.ends_in_junction = block.exits[0] != block.exits[1];
    if (decides_before_ && block.ends_in_junction) {
      block.exits.fill(car);
      break;
    }
    ++block.steps;
    compile_cell(map.under(car), car, block);
    car = block.exits[0];
  } while (!block.ends_in_junction && !block.ends_run && block.steps < longest_ &&
           (block.steps < longest_ / joining_share || slot_for(key_of(car, false)).key == 0));
  // A Block that was cut short may yet stand before a junction.
  block.ends_in_junction |= decides_before_ && map.move(car, true) != map.move(car, false);
  flush_sums();
  block.end_action = static_cast<std::uint32_t>(actions_.size());
  return block;
}

void Graph::compile_cell(Cell cell, Car car, Block& block) {
  std::int32_t& sum = sums_[longest_ + block.shift];
  switch (cell) {
    case Cell::increment:
    case Cell::decrement:
      sum += cell == Cell::increment ? 1 : -1;
      summed_offsets_.push_back(block.shift);
      break;
    case Cell::next:
      block.highest = std::max(block.highest, ++block.shift);
      break;
    case Cell::previous:
      block.lowest = std::min(block.lowest, --block.shift);
      break;
    case Cell::read:
    case Cell::write: {
      // The run may end here, so memory must be up to date.
      const std::int32_t amount = std::exchange(sum, 0);
      flush_sums();
      actions_.push_back({block.shift, amount, cell, block.steps, car});
      block.is_silent = false;
      break;
    }
    case Cell::halt:
    case Cell::unknown:
      block.ends_run = true;
      break;
    default:
      break;
  }
}

void Graph::flush_sums() {
  for (const std::int32_t offset : summed_offsets_) {
    if (const std::int32_t amount = std::exchange(sums_[longest_ + offset], 0); amount != 0) {
      actions_.push_back({.offset = offset, .amount = amount});
    }
  }
  summed_offsets_.clear();
}

}  // namespace esodiff::streetcode::optimized
