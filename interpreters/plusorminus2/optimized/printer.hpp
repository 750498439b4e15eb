// Encodes the prints of blocks into a fixed buffer, and hands that over when it fills.
#pragma once

#include <algorithm>
#include <array>
#include <cstring>
#include <span>

#include "interpreters/plusorminus2/language.hpp"
#include "interpreters/plusorminus2/settings.hpp"

namespace esodiff::plusorminus2::optimized {

struct alignas(4) Character {
  std::array<char, 2> bytes;
  std::uint8_t length;
};
using Encoding = std::array<Character, 256>;

constexpr Encoding make_encoding(OutputUnit unit) {
  Encoding characters{};
  for (unsigned value = 0; value < characters.size(); ++value) {
    if (unit == OutputUnit::utf8 && value >= 0x80) {
      characters[value] = {
          {static_cast<char>(0xC0 | value >> 6), static_cast<char>(0x80 | (value & 0x3F))}, 2};
    } else {
      characters[value] = {{static_cast<char>(value)}, 1};
    }
  }
  return characters;
}

class Printer {
 public:
  void load(const Job& job) {
    static constexpr Encoding as_bytes = make_encoding(OutputUnit::byte);
    static constexpr Encoding as_utf8 = make_encoding(OutputUnit::utf8);
    encoding_ = job.readings.is(OutputUnit::byte) ? &as_bytes : &as_utf8;
    output_ = job.output;
    batch_ = std::clamp<std::size_t>(job.settings[setting::print_batch], 1, largest_batch);
    used_ = 0;
  }

  // Prints `accumulator` plus each offset, `laps` times, adding `delta` after each lap.
  void print(std::span<const std::uint8_t> offsets, std::uint8_t accumulator, std::uint8_t delta,
             unsigned laps) {
    if (offsets.size() * laps <= batch_) [[likely]] {
      print_batch(offsets, accumulator, delta, laps);
      return;
    }
    for (; laps > 0; --laps, accumulator += delta) {
      for (std::size_t done = 0; done < offsets.size(); done += batch_) {
        print_batch(offsets.subspan(done, std::min(batch_, offsets.size() - done)), accumulator, 0,
                    1);
      }
    }
  }

  void flush() {
    output_->write({buffer_.data(), used_});
    used_ = 0;
  }

 private:
  static constexpr std::size_t largest_batch = 2048;

  void print_batch(std::span<const std::uint8_t> offsets, std::uint8_t accumulator,
                   std::uint8_t delta, unsigned laps) {
    const Encoding& characters = *encoding_;
    char* end = buffer_.data() + used_;
    for (; laps > 0; --laps, accumulator += delta) {
      for (const std::uint8_t offset : offsets) {
        const Character& character = characters[static_cast<std::uint8_t>(accumulator + offset)];
        std::memcpy(end, character.bytes.data(), character.bytes.size());
        end += character.length;
      }
    }
    used_ = end - buffer_.data();
    if (used_ >= batch_) {
      flush();
    }
  }

  const Encoding* encoding_ = nullptr;
  Output* output_ = nullptr;
  std::size_t batch_ = 1;
  std::size_t used_ = 0;  // Below batch_ between calls, so a batch of two-byte characters fits.
  std::array<char, 3 * largest_batch> buffer_;
};

}  // namespace esodiff::plusorminus2::optimized
