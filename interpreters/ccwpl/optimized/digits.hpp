// The characters of CCWPL's source and input, eight at a time where possible.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string_view>

namespace esodiff::ccwpl::optimized {

[[nodiscard]] constexpr bool is_digit(int byte) { return (byte | 1) == '1'; }

[[nodiscard]] constexpr bool is_space(int byte) {
  return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

// If `text` starts with eight digits, their bits, with the first one lowest.
[[nodiscard]] inline std::optional<std::uint32_t> eight_digits(std::string_view text) {
  static_assert(std::endian::native == std::endian::little);
  constexpr std::uint64_t low_bits = 0x0101010101010101U;
  std::uint64_t bytes = 0;
  if (text.size() < sizeof bytes) {
    return std::nullopt;
  }
  std::memcpy(&bytes, text.data(), sizeof bytes);
  if ((bytes | low_bits) != low_bits * '1') {
    return std::nullopt;
  }
  // The product has the low bit of byte n at bit 56 + n.
  return static_cast<std::uint32_t>(((bytes & low_bits) * 0x0102040810204080U) >> 56);
}

}  // namespace esodiff::ccwpl::optimized
