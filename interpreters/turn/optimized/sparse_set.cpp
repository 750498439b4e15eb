#include "interpreters/turn/optimized/sparse_set.hpp"

#include <algorithm>

namespace esodiff::turn::optimized {
namespace {

constexpr std::uint32_t cell_of(std::uint64_t entry) { return entry >> 32; }
constexpr std::uint32_t rule_of(std::uint64_t entry) { return static_cast<std::uint32_t>(entry); }
constexpr std::uint64_t make_entry(std::uint64_t cell, std::uint32_t rule) {
  return cell << 32 | rule;
}

// Squared, or the moves of two opposite PCs would cancel in a sum.
constexpr std::uint64_t print_of(std::uint64_t pc) { return pc * pc; }

// What PCs in these poses leave in an empty store.
Kind written_by(unsigned poses, bool silence_vetoes) {
  constexpr unsigned any_heading = 0x1111;
  constexpr unsigned zeros = any_heading << left;
  constexpr unsigned ones = any_heading << right;
  const unsigned voters = silence_vetoes ? poses : poses & (zeros | ones);
  const bool agree_on_zero = (voters & ~zeros) == 0;
  const bool agree_on_one = (voters & ~ones) == 0;
  if (agree_on_zero == agree_on_one) {
    return Kind::empty_store;
  }
  return agree_on_one ? Kind::one_store : Kind::zero_store;
}

}  // namespace

void SparseSet::load(Board& board) {
  size_ = 0;
  board_ = &board;
  rules_ = rule_table(board.straight_dies());
  moves_ = {1, board.stride(), 0 - 1U, 0 - board.stride()};
  if (poses_.size() < board.size()) {
    poses_.resize(board.size());
  }
}

Signals SparseSet::assign(std::span<const PackedPc> pcs) {
  size_ = 0;
  if (entries_.size() < pcs.size()) {
    entries_.resize(pcs.size());
  }
  Signals signals = 0;
  fingerprint_ = 0;
  for (const PackedPc pc : pcs) {
    const std::uint32_t cell = pc / pose_count;
    const std::uint32_t rule = board_->shapes()[cell] * pose_count + pc % pose_count;
    entries_[size_++] = make_entry(cell, rule);
    fingerprint_ += print_of(pc);
    signals |= rules_[rule].signals;
  }
  return signals;
}

Signals SparseSet::step(Signals signals, Rotation input) {
  if (std::min(arrivals_.size(), marked_.size()) < 2 * size_) [[unlikely]] {
    arrivals_.resize(2 * size_);
    marked_.resize(2 * size_);
  }
  if ((signals & touches_store) != 0) {
    update_stores();
  }

  const Shape* const shapes = board_->shapes();
  const Rule* const rules = rules_;
  std::uint16_t* const poses = poses_.data();
  Entry* arrivals_end = arrivals_.data();
  Entry* marked_end = marked_.data();
  Signals coming = 0;
  std::uint64_t fingerprint = 0;
  const auto move = [&](std::uint32_t from, unsigned pose, bool may_merge) {
    const std::uint32_t cell = from + moves_[pose / 4];
    const Shape shape = shapes[cell];
    if (kind_of(shape) == Kind::outside || (may_merge && (poses[cell] >> pose & 1) != 0)) {
      return;
    }
    const std::uint32_t rule = shape * pose_count + pose;
    if (may_merge) {
      poses[cell] |= 1U << pose;
      *marked_end++ = make_entry(cell, rule);
    }
    *arrivals_end++ = make_entry(cell, rule);
    coming |= rules[rule].signals;
    fingerprint += print_of(cell * pose_count + pose);
  };
  for (const Entry entry : entries()) {
    const std::uint32_t at = rule_of(entry);
    const Rule* rule = &rules[at];
    if ((rule->signals & reads_input) != 0) [[unlikely]] {
      rule = &rules[(at & ~3U) | (at + input) % 4];
    }
    if (!rule->may_merge) {
      move(cell_of(entry), rule->pose, false);
      continue;
    }
    if (rule->pose != no_pose) {
      move(cell_of(entry), rule->pose, true);
    }
    if (rule->child != no_pose) {
      move(cell_of(entry), rule->child, true);
    }
  }
  unmark({marked_.data(), marked_end});
  size_ = arrivals_end - arrivals_.data();
  fingerprint_ = fingerprint;
  entries_.swap(arrivals_);
  limits::pcs.check(size_);
  return coming;
}

bool SparseSet::equals(std::span<const PackedPc> pcs) const {
  std::size_t found = 0;
  mark(entries());
  for (const PackedPc pc : pcs) {
    found += poses_[pc / pose_count] >> pc % pose_count & 1;
  }
  unmark(entries());
  return found == std::max(size_, pcs.size());
}

void SparseSet::list(std::vector<PackedPc>& pcs) const {
  for (const Entry entry : entries()) {
    pcs.push_back(cell_of(entry) * pose_count + rule_of(entry) % pose_count);
  }
}

void SparseSet::mark(std::span<const Entry> entries) const {
  for (const Entry entry : entries) {
    poses_[cell_of(entry)] |= 1U << rule_of(entry) % pose_count;
  }
}

void SparseSet::unmark(std::span<const Entry> entries) const {
  for (const Entry entry : entries) {
    poses_[cell_of(entry)] = 0;
  }
}

// Every PC on a store comes to the same result, so it does not matter how many there are.
void SparseSet::update_stores() {
  const auto end = std::copy_if(
      entries().begin(), entries().end(), marked_.begin(),
      [&](Entry entry) { return (rules_[rule_of(entry)].signals & touches_store) != 0; });
  const std::span<const Entry> on_stores(marked_.begin(), end);
  mark(on_stores);
  for (const Entry entry : on_stores) {
    const std::uint32_t cell = cell_of(entry);
    if (kind_of(rule_of(entry) / pose_count) == Kind::empty_store) {
      board_->set_store(cell, written_by(poses_[cell], board_->silence_vetoes()));
    } else if (!board_->reads_keep()) {
      board_->set_store(cell, Kind::empty_store);
    }
  }
  unmark(on_stores);
}

}  // namespace esodiff::turn::optimized
