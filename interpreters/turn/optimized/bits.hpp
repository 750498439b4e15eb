// A short string of bits in one word, the earliest in the lowest place.
#pragma once

#include <cstdint>

namespace esodiff::turn::optimized {

class Bits {
 public:
  static constexpr unsigned capacity = 56;

  Bits() = default;
  // `value` has no bit set from place `count` up.
  Bits(std::uint64_t value, unsigned count) : word_(value << 8 | count) {}

  [[nodiscard]] std::uint64_t value() const { return word_ >> 8; }
  [[nodiscard]] unsigned count() const { return word_ & 0xFF; }

  // Both together must be within the capacity.
  void append(Bits more) { word_ += (more.value() << 8 << count()) + more.count(); }

 private:
  std::uint64_t word_ = 0;
};

// A hash whose sums are good hashes of sets.
constexpr std::uint64_t scramble(std::uint64_t value) {
  const std::uint64_t mixed = value * 0x9E3779B97F4A7C15U;
  return mixed * (mixed >> 32);
}

// Reverses the bits within each byte.
constexpr std::uint64_t mirror_bytes(std::uint64_t bytes) {
  bytes = (bytes & 0x0F0F0F0F0F0F0F0FU) << 4 | (bytes >> 4 & 0x0F0F0F0F0F0F0F0FU);
  bytes = (bytes & 0x3333333333333333U) << 2 | (bytes >> 2 & 0x3333333333333333U);
  return (bytes & 0x5555555555555555U) << 1 | (bytes >> 1 & 0x5555555555555555U);
}

}  // namespace esodiff::turn::optimized
