// SplitMix64. The standard distributions differ between libraries, and a seed must give the same
// cases everywhere. For that reason too, never draw twice in one argument list or expression.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <string_view>

namespace esodiff {

class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  // An independent stream for each list of numbers.
  static Random from(std::initializer_list<std::uint64_t> parts) {
    std::uint64_t seed = 0;
    for (const std::uint64_t part : parts) {
      seed = Random(seed ^ part).next();
    }
    return Random(seed);
  }

  std::uint64_t next() {
    std::uint64_t mixed = state_ += 0x9E3779B97F4A7C15U;
    mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9U;
    mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EBU;
    return mixed ^ (mixed >> 31);
  }

  // From 0 to bound - 1, for a bound below 2^31; 0 when the bound is 0.
  int below(std::uint64_t bound) { return static_cast<int>(((next() >> 32) * bound) >> 32); }
  // Both ends included.
  int between(int low, int high) { return low + below(high - low + 1); }
  bool one_in(int chances) { return below(chances) == 0; }
  bool percent(int share) { return below(100) < share; }

  char pick(std::string_view characters) { return characters[below(characters.size())]; }
  template <typename Items>
  auto pick_from(const Items& items) {
    return *(std::begin(items) + below(std::size(items)));
  }

 private:
  std::uint64_t state_;
};

// FNV-1a: a hash that is the same everywhere, for seeds and file names.
[[nodiscard]] constexpr std::uint64_t stable_hash(std::string_view bytes) {
  std::uint64_t hash = 0xCBF29CE484222325U;
  for (const char byte : bytes) {
    hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001B3U;
  }
  return hash;
}

}  // namespace esodiff
