// The output as bits. They are gathered in one form, the earliest in the lowest place of each byte,
// and get their bit order or become characters only when they are handed over.
#pragma once

#include <array>
#include <bit>
#include <cstring>

#include "interpreters/turn/language.hpp"
#include "interpreters/turn/optimized/bits.hpp"
#include "interpreters/turn/settings.hpp"

namespace esodiff::turn::optimized {

class BitWriter {
 public:
  void load(const Job& job);

  void put(Bits bits) {
    put_all([&](auto put_one) { put_one(bits); });
  }

  // Calls `produce` with a function like put(), for loops that keep the writer in registers.
  template <typename Producer>
  void put_all(Producer produce) {
    static_assert(std::endian::native == std::endian::little);
    Tail tail = tail_;
    const std::size_t most = most_bytes_;
    produce([&](Bits bits) {
      tail.bits |= bits.value() << tail.count;
      tail.count += bits.count();
      std::memcpy(&bytes_[tail.at], &tail.bits, sizeof tail.bits);
      tail.at += tail.count / 8;
      tail.bits >>= tail.count & ~7U;
      tail.count %= 8;
      if (tail.at > most) [[unlikely]] {
        hand_over_bytes(tail.at);
        tail.at = 0;
      }
    });
    tail_ = tail;
  }

  // Gives the Output all that can be output yet.
  void hand_over();
  // The program has halted: applies `partial-byte`.
  void finish();

  // After hand_over().
  void list_leftover(std::string& bits) const;

 private:
  // The whole bytes gathered, and the bits after them.
  struct Tail {
    std::size_t at = 0;
    std::uint64_t bits = 0;
    unsigned count = 0;
  };

  void hand_over_bytes(std::size_t count);
  void write_characters(std::uint64_t bits, unsigned count);

  Output* output_ = nullptr;
  Tail tail_;
  std::size_t most_bytes_ = 0;
  bool as_characters_ = false;
  bool high_first_ = true;
  bool pads_ = false;
  std::array<char, most_output_buffer + 2 * sizeof(std::uint64_t)> bytes_{};
};

}  // namespace esodiff::turn::optimized
