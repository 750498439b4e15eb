#include "interpreters/clockwise/optimized/leap.hpp"

#include <algorithm>

#include "interpreters/clockwise/settings.hpp"

namespace esodiff::clockwise::optimized {

void Composer::load(const Job& job) {
  most_blocks_ = std::max(job.settings[setting::leap_blocks], 1U);
  most_bits_ = std::max(job.settings[setting::leap_bits], 1U);
  sets_magnitude_ = job.readings.is(NegativeLsb::magnitude);
}

std::int64_t Composer::with_low_bit(std::int64_t accumulator, unsigned bit) const {
  if (sets_magnitude_ && accumulator < 0) {
    return -((-accumulator & ~std::int64_t{1}) | bit);
  }
  return (accumulator & ~std::int64_t{1}) | bit;
}

Leap Composer::compose(Blocks& blocks, State from, std::uint64_t most_steps) const {
  Leap leap{.next = from.block, .unread = from.unread};
  std::int64_t accumulator = from.accumulator;
  const std::int64_t sign = accumulator < 0 ? -1 : 1;
  const std::int64_t size = accumulator * sign;
  std::int64_t least_size = size;

  for (std::uint32_t count = 0; count < most_blocks_ && leap.pause == Pause::none; ++count) {
    const std::uint64_t steps_left = most_steps - leap.steps;
    if (steps_left == 0) {
      break;
    }
    if (blocks[leap.next].steps == 0 || blocks[leap.next].steps > steps_left) {
      leap.next = blocks.fit(leap.next, steps_left);
    }
    const Block& block = blocks[leap.next];
    if (leap.bit_count + block.bit_count > most_bits_) {
      break;
    }
    if (block.reads) {
      accumulator = with_low_bit(accumulator, leap.unread.take());
    }
    leap.bits = leap.bits << block.bit_count | block.bits[accumulator & 1];
    leap.bit_count += block.bit_count;
    leap.steps += block.steps;
    accumulator = (block.resets ? 0 : accumulator) + block.delta;
    least_size = std::min(least_size, block.resets ? 0 : accumulator * sign);
    leap.next = blocks.follow(leap.next, accumulator != 0);
    leap.pause = pause_before(blocks[leap.next], leap.unread);
  }

  leap.delta = accumulator - from.accumulator;
  leap.dip = size - least_size;
  leap.meets_zero = least_size <= 0;
  return leap;
}

}  // namespace esodiff::clockwise::optimized
