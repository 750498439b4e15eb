// The input as bits. A byte is taken only when its first bit is read.
#pragma once

#include "interpreters/turn/language.hpp"
#include "interpreters/turn/optimized/bits.hpp"

namespace esodiff::turn::optimized {

enum class Symbol : std::uint8_t { zero, one, end };
inline constexpr unsigned symbol_count = 3;

class BitReader {
 public:
  void load(const Job& job) {
    input_ = job.input;
    high_first_ = job.readings.is(BitOrder::msb);
    unread_ = 0;
    ended_ = false;
  }

  [[nodiscard]] bool may_wait() const {
    return unread_ == 0 && input_->buffered().empty() && !ended_;
  }
  // Whether the next bit is the first of a byte that has arrived.
  [[nodiscard]] bool starts_byte() const { return unread_ == 0 && !input_->buffered().empty(); }
  [[nodiscard]] unsigned unread_bits() const { return unread_; }

  // What a step that does not read counts as reading.
  [[nodiscard]] Symbol idle_symbol() const { return ended_ ? Symbol::end : Symbol::zero; }

  // What take() will give, unless it may wait.
  [[nodiscard]] Symbol peek() const {
    if (ended_) {
      return Symbol::end;
    }
    return static_cast<Symbol>((unread_ != 0 ? bits_ : in_order(input_->buffered().front())) & 1);
  }

  Symbol take() {
    if (unread_ == 0) {
      const int byte = input_->take();
      if (byte == Input::end) {
        ended_ = true;
        return Symbol::end;
      }
      bits_ = in_order(static_cast<char>(byte));
      unread_ = 8;
    }
    const auto bit = static_cast<Symbol>(bits_ & 1);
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
