// A leap is the joint effect of a run of blocks, at most up to the need for another input byte.
// It depends on nothing but the State that it starts from, so it can be remembered.
#pragma once

#include "interpreters/clockwise/optimized/bit_streams.hpp"
#include "interpreters/clockwise/optimized/blocks.hpp"

namespace esodiff::clockwise::optimized {

struct State {
  std::int64_t accumulator = 0;
  BlockId block = 0;
  Unread unread;
};

// What must happen before the leap after this one.
enum class Pause : std::uint8_t { none, needs_byte, ended };

struct Leap {
  std::uint64_t steps = 0;
  std::int64_t delta = 0;
  std::uint64_t bits = 0;  // What it writes, first bit highest.
  // How far the accumulator comes towards zero between blocks. Unless `meets_zero`, the leap is
  // the same for every accumulator of the same sign and parity that is larger than this.
  std::int64_t dip = 0;
  BlockId next = 0;
  Unread unread;
  std::uint8_t bit_count = 0;
  bool meets_zero = false;  // The accumulator is zero, changes its sign, or is reset.
  Pause pause = Pause::none;
};

[[nodiscard]] inline Pause pause_before(const Block& block, Unread unread) {
  if (block.start.has_ended()) {
    return Pause::ended;
  }
  return block.reads && unread.is_spent() ? Pause::needs_byte : Pause::none;
}

// Works leaps out by running blocks.
class Composer {
 public:
  void load(const Job& job);

  // A leap of 1 to `most_steps` steps, from a State that needs no pause. Afterwards the only valid
  // BlockId is the leap's.
  [[nodiscard]] Leap compose(Blocks& blocks, State from, std::uint64_t most_steps) const;

 private:
  [[nodiscard]] std::int64_t with_low_bit(std::int64_t accumulator, unsigned bit) const;

  std::uint32_t most_blocks_ = 0;
  std::uint32_t most_bits_ = 0;
  bool sets_magnitude_ = false;
};

}  // namespace esodiff::clockwise::optimized
