#include "interpreters/turn/optimized/sparse_set.hpp"

namespace esodiff::turn::optimized {
namespace {

constexpr std::uint32_t cell_of(std::uint64_t entry) { return entry >> 32; }
constexpr std::uint32_t rule_of(std::uint64_t entry) { return static_cast<std::uint32_t>(entry); }
constexpr std::uint64_t make_entry(std::uint64_t cell, std::uint32_t rule) {
  return cell << 32 | rule;
}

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
  forget_poses();
  size_ = 0;
  board_ = &board;
  rules_ = rule_table(board.straight_dies());
  moves_ = {1, board.stride(), 0 - 1U, 0 - board.stride()};
  if (poses_.size() < board.size()) {
    poses_.resize(board.size());
  }
}

Signals SparseSet::assign(std::span<const PackedPc> pcs) {
  forget_poses();
  size_ = 0;
  if (entries_.size() < pcs.size()) {
    entries_.resize(pcs.size());
  }
  Signals signals = 0;
  for (const PackedPc pc : pcs) {
    const std::uint32_t cell = pc / pose_count;
    const std::uint32_t rule = board_->shapes()[cell] * pose_count + pc % pose_count;
    entries_[size_++] = make_entry(cell, rule);
    poses_[cell] |= 1U << pc % pose_count;
    signals |= rules_[rule].signals;
  }
  return signals;
}

Signals SparseSet::step(Signals signals, Rotation input) {
  if ((signals & touches_store) != 0) {
    update_stores();
  }
  if (arrivals_.size() < 2 * size_) [[unlikely]] {
    arrivals_.resize(2 * size_);
  }
  forget_poses();

  const Shape* const shapes = board_->shapes();
  const Rule* const rules = rules_;
  std::uint16_t* const poses = poses_.data();
  Entry* end = arrivals_.data();
  Signals coming = 0;
  const auto move = [&](std::uint32_t from, unsigned pose) {
    if (pose == no_pose) {
      return;
    }
    const std::uint32_t cell = from + moves_[pose / 4];
    const Shape shape = shapes[cell];
    if (kind_of(shape) != Kind::outside && (poses[cell] >> pose & 1) == 0) [[likely]] {
      const std::uint32_t rule = shape * pose_count + pose;
      poses[cell] |= 1U << pose;
      *end++ = make_entry(cell, rule);
      coming |= rules[rule].signals;
    }
  };
  for (const Entry entry : std::span(entries_.data(), size_)) {
    const std::uint32_t at = rule_of(entry);
    const Rule* rule = &rules[at];
    if ((rule->signals & reads_input) != 0) [[unlikely]] {
      rule = &rules[(at & ~3U) | (at + input) % 4];
    }
    move(cell_of(entry), rule->pose);
    move(cell_of(entry), rule->child);
  }
  size_ = end - arrivals_.data();
  entries_.swap(arrivals_);
  limits::pcs.check(size_);
  return coming;
}

void SparseSet::list(std::vector<PackedPc>& pcs) const {
  for (const Entry entry : std::span(entries_.data(), size_)) {
    pcs.push_back(cell_of(entry) * pose_count + rule_of(entry) % pose_count);
  }
}

void SparseSet::forget_poses() {
  for (const Entry entry : std::span(entries_.data(), size_)) {
    poses_[cell_of(entry)] = 0;
  }
}

// Every PC on a store comes to the same result, so it does not matter how many there are.
void SparseSet::update_stores() {
  for (const Entry entry : std::span(entries_.data(), size_)) {
    if ((rules_[rule_of(entry)].signals & touches_store) == 0) {
      continue;
    }
    const std::uint32_t cell = cell_of(entry);
    if (kind_of(rule_of(entry) / pose_count) == Kind::empty_store) {
      board_->set_store(cell, written_by(poses_[cell], board_->silence_vetoes()));
    } else if (!board_->reads_keep()) {
      board_->set_store(cell, Kind::empty_store);
    }
  }
}

}  // namespace esodiff::turn::optimized
