#include "interpreters/turn/optimized/machine.hpp"

#include <algorithm>

#include "interpreters/turn/settings.hpp"

namespace esodiff::turn::optimized {

void Machine::load(const Job& job) {
  board_.load(*job.grid, job.readings);
  sparse_.load(board_);
  make_sparse(board_.starts());
  voters_ = writes_zero | writes_one | (board_.silence_vetoes() ? writes_nothing : 0);
  dense_above_ = DenseSet::words_for(board_) * job.settings[setting::dense_from];
  steps_between_counts_ = job.settings[setting::dense_steps];
}

void Machine::step_dense(Rotation input) {
  if (!is_dense_) {
    dense_.assign(board_, listed());
    is_dense_ = true;
    steps_since_count_ = 0;
  }
  signals_ = dense_.step(input);
  has_halted_ = dense_.is_empty();
  if (std::uint64_t{board_.size()} * pose_count > limits::pcs.most) {
    limits::pcs.check(dense_.count());
  }
  if (++steps_since_count_ >= steps_between_counts_) {
    steps_since_count_ = 0;
    // Half, so that a set near the threshold does not change form at each count.
    if (dense_.count() <= dense_above_ / 2) {
      make_sparse(listed());
    }
  }
}

void Machine::make_sparse(std::span<const PackedPc> pcs) {
  signals_ = sparse_.assign(pcs);
  is_dense_ = false;
  has_halted_ = pcs.empty();
}

std::uint64_t Machine::save(std::vector<std::uint32_t>& words) const {
  board_.save_stores(words);
  const std::size_t first_pc = words.size();
  list(words);
  std::uint64_t hash = board_.store_hash();
  for (const PackedPc pc : Image(words).subspan(first_pc)) {
    hash += scramble(pc);
  }
  return hash;
}

void Machine::restore(Image image) {
  board_.restore_stores(image);
  make_sparse(image.subspan(board_.store_words()));
}

bool Machine::is_in(Image image) const {
  const Image pcs = image.subspan(board_.store_words());
  return (is_dense_ ? dense_.equals(pcs) : sparse_.equals(pcs)) && board_.stores_are(image);
}

void Machine::snapshot(Snapshot& state) const {
  const std::span<PackedPc> pcs = listed();
  std::sort(pcs.begin(), pcs.end());
  for (const PackedPc pc : pcs) {
    const Position at = board_.position_of(pc / pose_count);
    state.pcs.push_back(
        {at.y, at.x, static_cast<Heading>(pc / 4 % 4), static_cast<std::uint8_t>(pc % 4)});
  }
  board_.list_stores(state.memory);
}

void Machine::list(std::vector<PackedPc>& pcs) const {
  if (is_dense_) {
    dense_.list(pcs);
  } else {
    sparse_.list(pcs);
  }
}

std::span<PackedPc> Machine::listed() const {
  listed_.clear();
  list(listed_);
  return listed_;
}

}  // namespace esodiff::turn::optimized
