#include "interpreters/ccwpl/optimized/program.hpp"

#include <algorithm>

#include "interpreters/ccwpl/optimized/digits.hpp"

namespace esodiff::ccwpl::optimized {

std::optional<Position> Program::assign(const Grid& grid, bool ignores_strays) {
  std::size_t cells = 0;
  for (int y = 0; y < grid.height(); ++y) {
    cells += grid.row(y).size();
  }
  words_.assign(cells / 64 + 2, 0);
  stretches_.clear();
  length_ = 0;
  for (int y = 0; y < grid.height(); ++y) {
    const std::string_view row = grid.row(y);
    for (std::size_t x = 0; x < row.size();) {
      const Position here{static_cast<int>(x), y};
      if (is_digit(row[x])) {
        stretches_.push_back({length_, here});
        x += append_digits(row.substr(x));
      } else if (ignores_strays || is_space(row[x])) {
        ++x;
      } else {
        return here;
      }
    }
  }
  words_[length_ / 64] |= std::uint64_t{1} << (length_ % 64);
  return std::nullopt;
}

// Appends the digits that `text` starts with, and returns how many they are.
std::size_t Program::append_digits(std::string_view text) {
  const std::uint32_t first = length_;
  while (const auto digits = eight_digits(text)) {
    const std::uint64_t bits = *digits;
    words_[length_ / 64] |= bits << (length_ % 64);
    words_[length_ / 64 + 1] = bits >> 1 >> (63 - length_ % 64);
    length_ += 8;
    text.remove_prefix(8);
  }
  for (; !text.empty() && is_digit(text.front()); text.remove_prefix(1)) {
    words_[length_ / 64] |= static_cast<std::uint64_t>(text.front() & 1) << (length_ % 64);
    ++length_;
  }
  return length_ - first;
}

std::uint32_t Program::previous_one(std::uint32_t index) const {
  std::uint32_t word = index / 64;
  std::uint64_t behind = words_[word] & ((std::uint64_t{1} << (index % 64)) - 1);
  while (behind == 0) {
    if (word == 0) {
      return 0;
    }
    behind = words_[--word];
  }
  return word * 64 + 63 - std::countl_zero(behind);
}

Position Program::position_of(std::uint32_t index) const {
  const Stretch& stretch = *(std::ranges::upper_bound(stretches_, index, {}, &Stretch::first) - 1);
  return {stretch.start.x + static_cast<int>(index - stretch.first), stretch.start.y};
}

}  // namespace esodiff::ccwpl::optimized
