// Clockwise's input queue and output queue.
#pragma once

#include <bit>
#include <string>
#include <vector>

#include "interpreters/clockwise/language.hpp"

namespace esodiff::clockwise::optimized {

// The bits of the current input byte that `.` has yet to read, from bit 8 down, then a 1 that
// marks their end.
class Unread {
 public:
  static constexpr unsigned width = 9;

  Unread() = default;
  Unread(unsigned byte, unsigned bit_count)
      : code_(((byte << 1 | 1) << (width - 1 - bit_count)) & mask) {}

  // What an empty queue gives under `empty-input=zero`.
  static Unread endless_zeros() {
    Unread zeros;
    zeros.code_ = 0;
    return zeros;
  }

  [[nodiscard]] bool is_spent() const { return code_ == top; }
  [[nodiscard]] unsigned count() const { return width - 1 - std::countr_zero(code_ | top); }
  [[nodiscard]] unsigned code() const { return code_; }

  unsigned take() {
    const unsigned bit = code_ / top;
    code_ = (code_ << 1) & mask;
    return bit;
  }

  bool operator==(const Unread&) const = default;

 private:
  static constexpr unsigned top = 1U << (width - 1);
  static constexpr unsigned mask = (1U << width) - 1;

  std::uint16_t code_ = top;
};

// Every bit that is read is enqueued again, so the queue is the input repeated for ever.
class InputQueue {
 public:
  void load(const Job& job) {
    input_ = job.input;
    bits_per_byte_ = job.readings.is(InputBits::eight) ? 8 : 7;
    kept_.clear();
    cursor_ = 0;
    bytes_read_ = 0;
    is_complete_ = false;
  }

  // The bits of the next byte; endless zeros if the queue is empty.
  Unread next_byte() {
    if (cursor_ == kept_.size() && !extend()) {
      if (kept_.empty()) {
        return Unread::endless_zeros();
      }
      cursor_ = 0;
    }
    ++bytes_read_;
    return {static_cast<unsigned char>(kept_[cursor_++]), bits_per_byte_};
  }

  // Grows until all the input is in, and then goes round: equal cursors have equal futures.
  [[nodiscard]] std::size_t cursor() const { return cursor_; }
  [[nodiscard]] std::uint64_t bytes_read() const { return bytes_read_; }
  [[nodiscard]] std::uint64_t bits_read(Unread unread) const {
    return bytes_read_ * bits_per_byte_ - unread.count();
  }

  // `bytes` is a whole number of rounds.
  void skip_rounds(std::uint64_t bytes) { bytes_read_ += bytes; }

 private:
  bool extend() {
    const int byte = is_complete_ ? Input::end : input_->take();
    if (byte == Input::end) {
      is_complete_ = true;
      return false;
    }
    limits::kept_input.check(kept_.size() + 1);
    kept_.push_back(static_cast<char>(byte));
    return true;
  }

  Input* input_ = nullptr;
  unsigned bits_per_byte_ = 0;
  std::vector<char> kept_;
  std::size_t cursor_ = 0;
  std::uint64_t bytes_read_ = 0;
  bool is_complete_ = false;
};

// Hands over each character as soon as it is whole.
class OutputQueue {
 public:
  void load(const Job& job) {
    output_ = job.output;
    count_ = 0;
  }

  // At most 56 bits, the first one highest.
  void write(std::uint64_t bits, unsigned count) {
    const std::uint64_t all = bits_ << count | bits;
    unsigned left = count_ + count;
    while (left >= character_bits) {
      left -= character_bits;
      output_->put(static_cast<char>(all >> left & 0x7F));
    }
    bits_ = all;
    count_ = left;
  }

  void pad() { write(0, (character_bits - count_) % character_bits); }

  void append_leftover(std::string& digits) const {
    for (unsigned left = count_; left-- > 0;) {
      digits += static_cast<char>('0' + (bits_ >> left & 1));
    }
  }

 private:
  static constexpr unsigned character_bits = 7;

  Output* output_ = nullptr;
  std::uint64_t bits_ = 0;  // Only the lowest count_ matter.
  unsigned count_ = 0;
};

}  // namespace esodiff::clockwise::optimized
