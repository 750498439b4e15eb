// The input as bits. A byte is taken only when its first bit is read.
#pragma once

#include "interpreters/turn/language.hpp"
#include "interpreters/turn/optimized/bits.hpp"

namespace esodiff::turn::optimized {

class BitReader {
 public:
  void load(const Job& job) {
    input_ = job.input;
    high_first_ = job.readings.is(BitOrder::msb);
    unread_ = 0;
    ended_ = false;
  }

  // Whether the next take() is sure to give a bit without waiting.
  [[nodiscard]] bool is_ready() const { return unread_ != 0 || !input_->buffered().empty(); }
  [[nodiscard]] bool may_wait() const { return !ended_ && !is_ready(); }
  [[nodiscard]] unsigned unread_bits() const { return unread_; }

  // The next bit, left unread. Needs is_ready().
  [[nodiscard]] unsigned peek() const {
    return (unread_ != 0 ? bits_ : in_order(input_->buffered().front())) & 1;
  }

  // 0, 1 or Input::end.
  int take() {
    if (unread_ == 0) {
      const int byte = input_->take();
      if (byte == Input::end) {
        ended_ = true;
        return Input::end;
      }
      bits_ = in_order(static_cast<char>(byte));
      unread_ = 8;
    }
    const int bit = static_cast<int>(bits_ & 1);
    bits_ >>= 1;
    --unread_;
    return bit;
  }

  // For taking whole bytes while no bit is unread.
  [[nodiscard]] Input& bytes() { return *input_; }
  // The bits of a byte, the first to be read in the lowest place.
  [[nodiscard]] unsigned in_order(char byte) const {
    const auto bits = static_cast<unsigned char>(byte);
    return high_first_ ? mirror_bytes(bits) : bits;
  }

 private:
  Input* input_ = nullptr;
  unsigned bits_ = 0;
  unsigned unread_ = 0;
  bool high_first_ = true;
  bool ended_ = false;
};

}  // namespace esodiff::turn::optimized
