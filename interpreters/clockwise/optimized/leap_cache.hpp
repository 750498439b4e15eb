// Remembered leaps: a lazy automaton that takes a byte of input at a time.
//
// The accumulator is unbounded, so a leap that keeps clear of zero is filed under only its sign and
// parity. A key has one slot, and evicts what is there. The table starts small for each program,
// and doubles up to `cached-leaps` while leaps keep coming. Keys hold Blocks::serial(), so nothing
// needs clearing when blocks are dropped.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <vector>

#include "interpreters/clockwise/optimized/leap.hpp"
#include "interpreters/clockwise/settings.hpp"

namespace esodiff::clockwise::optimized {

class LeapCache {
 public:
  void load(const Settings& settings) {
    constexpr std::size_t first_slots = 8;
    most_slots_ = std::bit_floor(std::max(settings[setting::cached_leaps], 1U));
    exact_range_ = settings[setting::exact_range];
    resize(std::min(first_slots, most_slots_));
  }

  // Null if there is none. `serial` is that of the State's block.
  [[nodiscard]] const Leap* find(std::uint64_t serial, const State& from) const {
    const std::int64_t size = std::abs(from.accumulator);
    if (size > exact_range_) {
      const Leap* leap = look_up(general_key(serial, from));
      if (leap != nullptr && size > leap->dip) {
        return leap;
      }
    }
    return look_up(exact_key(serial, from));
  }

  void store(std::uint64_t serial, const State& from, const Leap& leap) {
    if (++stored_ >= slot_count_ && slot_count_ < most_slots_) {
      resize(2 * slot_count_);
    }
    const bool is_general = !leap.meets_zero && std::abs(from.accumulator) > exact_range_;
    const Key key = is_general ? general_key(serial, from) : exact_key(serial, from);
    slots_[slot_of(key)] = {key, leap};
  }

 private:
  struct Key {
    std::uint64_t start = ~std::uint64_t{0};  // The block's serial, then the unread bits.
    std::int64_t accumulator = 0;

    bool operator==(const Key&) const = default;
  };

  struct alignas(64) Slot {
    Key key;
    Leap leap;
  };

  static Key exact_key(std::uint64_t serial, const State& from) {
    return {serial << Unread::width | from.unread.code(), from.accumulator};
  }

  // Stands in for the accumulator with a number that no budget lets it reach.
  static Key general_key(std::uint64_t serial, State from) {
    constexpr auto beyond = static_cast<std::int64_t>(limits::budget.most + 1);
    from.accumulator = beyond + (from.accumulator < 0 ? 2 : 0) + (from.accumulator & 1);
    return exact_key(serial, from);
  }

  [[nodiscard]] std::size_t slot_of(Key key) const {
    const std::uint64_t mixed = key.start * 0x9E3779B97F4A7C15U +
                                static_cast<std::uint64_t>(key.accumulator) * 0xC2B2AE3D27D4EB4FU;
    return mixed >> 1 >> shift_;
  }

  [[nodiscard]] const Leap* look_up(Key key) const {
    const Slot& slot = slots_[slot_of(key)];
    return slot.key == key ? &slot.leap : nullptr;
  }

  // Leaps that are now in the wrong slot are never found, which does no harm.
  void resize(std::size_t count) {
    slots_.resize(std::max(slots_.size(), count));
    slot_count_ = count;
    shift_ = 63 - std::countr_zero(count);
    stored_ = 0;
  }

  std::vector<Slot> slots_;
  std::size_t slot_count_ = 0;  // In use; a power of two.
  int shift_ = 0;
  std::size_t stored_ = 0;  // Since the last resize.
  std::size_t most_slots_ = 0;
  std::int64_t exact_range_ = 0;
};

}  // namespace esodiff::clockwise::optimized
