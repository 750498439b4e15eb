// CCWPL's memory, one bit a cell, and its pointer. Both ends grow, and there is always room for 64
// cells on each side of the pointer.
#pragma once

#include <cstdint>
#include <vector>

#include "interpreters/core/outcome.hpp"

namespace esodiff::ccwpl::optimized {

class Tape {
 public:
  void reset();

  [[nodiscard]] std::int64_t pointer() const { return head_ - origin_; }

  // By less than 64 cells. Throws LimitExceeded past limits::memory.
  void move(int distance) {
    head_ += distance;
    if (head_ < lowest_ || head_ > highest_) {
      make_room();
    }
  }

  [[nodiscard]] bool get() const { return ((words_[head_ >> 6] >> (head_ & 63)) & 1U) != 0; }
  void set(bool value) {
    words_[head_ >> 6] ^= static_cast<std::uint64_t>(get() != value) << (head_ & 63);
  }

  // The cells within `radius` of the pointer plus `centre`, with the leftmost one lowest.
  [[nodiscard]] std::uint32_t window(int radius, int centre = 0) const {
    const std::int64_t first = head_ + centre - radius;
    const std::uint64_t low = words_[first >> 6] >> (first & 63);
    const std::uint64_t high = words_[(first >> 6) + 1] << 1 << (63 - (first & 63));
    return (low | high) & ((2U << (2 * radius)) - 1);
  }

  // Inverts those cells of window(radius) that are set in `cells`.
  void flip(int radius, std::uint64_t cells) {
    const std::int64_t first = head_ - radius;
    words_[first >> 6] ^= cells << (first & 63);
    words_[(first >> 6) + 1] ^= cells >> 1 >> (63 - (first & 63));
  }

  // In words.
  [[nodiscard]] std::size_t size() const { return words_.size(); }
  void list_true_cells(std::vector<MemoryCell>& cells) const;

  bool operator==(const Tape&) const = default;

 private:
  void make_room();

  // Positions of bits in words_. The pointer has been from lowest_ to highest_.
  std::int64_t head_ = 0;
  std::int64_t origin_ = 0;
  std::int64_t lowest_ = 0;
  std::int64_t highest_ = 0;
  std::vector<std::uint64_t> words_;
};

}  // namespace esodiff::ccwpl::optimized
