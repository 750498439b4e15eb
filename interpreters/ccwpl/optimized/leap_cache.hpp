// The leaps traced so far, two to a bucket, the older one making way. It starts small and grows
// with use. A bucket is chosen by the Control and by those bits of the View that leaps from there
// have consulted, so cells and digits that do not matter make no copies.
#pragma once

#include <vector>

#include "interpreters/ccwpl/optimized/leap.hpp"

namespace esodiff::ccwpl::optimized {

class LeapCache {
 public:
  // Drops all leaps. `size` is a power of two, from 2.
  void reset(std::size_t size) {
    leaps_.assign(size, {});
    consulted_.assign(size, 0);
    mask_ = size - 1;
  }

  [[nodiscard]] std::size_t size() const { return leaps_.size(); }

  [[nodiscard]] const Leap* find(std::uint64_t control, View now) const {
    const Leap* const bucket = &leaps_[bucket_of(control, now)];
    if (bucket[0].holds(control, now)) {
      return bucket;
    }
    return bucket[1].holds(control, now) ? bucket + 1 : nullptr;
  }

  void add(const Leap& leap, View start) {
    consulted_[slot_of(leap.from)] |= leap.consulted;
    Leap* const bucket = &leaps_[bucket_of(leap.from, start)];
    bucket[1] = bucket[0];
    bucket[0] = leap;
  }

 private:
  static constexpr std::uint64_t golden = 0x9E3779B97F4A7C15U;

  [[nodiscard]] std::size_t slot_of(std::uint64_t key) const {
    return (key * golden >> 44) & mask_;
  }
  [[nodiscard]] std::size_t bucket_of(std::uint64_t control, View now) const {
    return slot_of(control * golden + (now & consulted_[slot_of(control)])) & ~std::size_t{1};
  }

  std::vector<Leap> leaps_;
  std::vector<View> consulted_;  // Controls may share an entry: it only guides the search.
  std::size_t mask_ = 0;
};

}  // namespace esodiff::ccwpl::optimized
