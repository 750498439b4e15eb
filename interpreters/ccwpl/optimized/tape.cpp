#include "interpreters/ccwpl/optimized/tape.hpp"

#include <algorithm>
#include <bit>

#include "interpreters/core/limits.hpp"

namespace esodiff::ccwpl::optimized {

void Tape::reset() {
  words_.assign(4, 0);
  head_ = origin_ = lowest_ = highest_ = 96;
}

void Tape::make_room() {
  lowest_ = std::min(lowest_, head_);
  highest_ = std::max(highest_, head_);
  limits::memory.check(highest_ - lowest_ + 1);
  const auto bits = static_cast<std::int64_t>(words_.size() * 64);
  if (head_ + 64 >= bits) {
    words_.resize(words_.size() * 2);
  } else if (head_ < 64) {
    words_.insert(words_.begin(), words_.size(), 0);
    head_ += bits;
    origin_ += bits;
    lowest_ += bits;
    highest_ += bits;
  }
}

void Tape::list_true_cells(std::vector<MemoryCell>& cells) const {
  std::int64_t address = -origin_;
  for (std::uint64_t word : words_) {
    for (; word != 0; word &= word - 1) {
      cells.push_back({address + std::countr_zero(word), 1});
    }
    address += 64;
  }
}

}  // namespace esodiff::ccwpl::optimized
