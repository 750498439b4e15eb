// A CCWPL source as one bit a character, so that a run of `0`s is measured a word at a time.
// Characters are numbered from 0, without those that are skipped. A `1` stands guard at length().
#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <vector>

#include "interpreters/core/grid.hpp"

namespace esodiff::ccwpl::optimized {

class Program {
 public:
  // Returns the place of the first stray character, unless those are ignored.
  [[nodiscard]] std::optional<Position> assign(const Grid& grid, bool ignores_strays);

  [[nodiscard]] std::uint32_t length() const { return length_; }

  // The first `1` at or after `index`, or length().
  [[nodiscard]] std::uint32_t next_one(std::uint32_t index) const {
    std::uint64_t ahead = words_[index / 64] >> (index % 64);
    while (ahead == 0) {
      index = (index | 63U) + 1;
      ahead = words_[index / 64];
    }
    return index + std::countr_zero(ahead);
  }

  // The last `1` before `index`, or 0.
  [[nodiscard]] std::uint32_t previous_one(std::uint32_t index) const;

  [[nodiscard]] Position position_of(std::uint32_t index) const;

 private:
  // Characters that stand side by side in the source.
  struct Stretch {
    std::uint32_t first;
    Position start;
  };

  std::size_t append_digits(std::string_view text);

  std::vector<std::uint64_t> words_;
  std::vector<Stretch> stretches_;
  std::uint32_t length_ = 0;
};

}  // namespace esodiff::ccwpl::optimized
