// The reference's queue of input bits. It takes a character only when a bit of it is needed.
#pragma once

#include <cstdint>
#include <vector>

namespace esodiff::clockwise {

class InputQueue {
 public:
  void clear() {
    bits_.clear();
    head_ = 0;
    bits_read_ = 0;
  }

  [[nodiscard]] bool is_empty() const { return bits_.empty(); }
  [[nodiscard]] bool is_at_end() const { return head_ == bits_.size(); }
  [[nodiscard]] std::int64_t bits_read() const { return bits_read_; }

  void push(std::uint32_t value, int width, bool is_high_bit_first) {
    for (int bit = 0; bit < width; ++bit) {
      bits_.push_back((value >> (is_high_bit_first ? width - 1 - bit : bit) & 1) != 0);
    }
  }

  // Needs !is_at_end().
  bool pop() {
    ++bits_read_;
    return bits_[head_++];
  }

  void rewind() { head_ = 0; }
  void forget_bits() { bits_.assign(bits_.size(), false); }

 private:
  std::vector<bool> bits_;  // Every bit taken so far.
  std::size_t head_ = 0;
  std::int64_t bits_read_ = 0;
};

}  // namespace esodiff::clockwise
