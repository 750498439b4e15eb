// The next digits of the input as bits, read ahead without waiting and without taking them. The
// Input learns which were used at settle().
#pragma once

#include "interpreters/ccwpl/optimized/digits.hpp"
#include "interpreters/core/streams.hpp"

namespace esodiff::ccwpl::optimized {

class Lookahead {
 public:
  // The most digits that one leap may use.
  static constexpr unsigned width = 8;

  // `capacity` is at most 56, so that eight more digits still fit a word.
  Lookahead(Input& input, bool skips_spaces, unsigned capacity)
      : input_(input), capacity_(capacity), skips_spaces_(skips_spaces) {
    scan();
  }

  // The next one lowest.
  [[nodiscard]] std::uint64_t digits() const { return digits_ & ((1U << width) - 1); }
  // One bit for each of digits() that is there.
  [[nodiscard]] std::uint64_t present() const { return present_ & ((1U << width) - 1); }

  void use(unsigned count) {
    digits_ >>= count;
    present_ >>= count;
    if (present_ < refill_below_) {
      settle();
      scan();
    }
  }

  // Takes the used digits from the Input. Only scan() may follow.
  void settle() {
    unsigned used = found_ - std::bit_width(present_);
    std::size_t bytes = used;
    if (has_spaces_) {
      for (bytes = 0; used > 0; ++bytes) {
        used -= is_digit(input_.buffered()[bytes]) ? 1 : 0;
      }
    }
    input_.skip(bytes);
  }

  void scan() {
    // However much white space follows, a scan is short.
    std::string_view text = input_.buffered().substr(0, 4 * capacity_);
    digits_ = 0;
    found_ = 0;
    has_spaces_ = false;
    while (found_ < capacity_ && !text.empty()) {
      if (const auto eight = eight_digits(text)) {
        digits_ |= std::uint64_t{*eight} << found_;
        found_ += 8;
        text.remove_prefix(8);
      } else if (is_digit(text.front())) {
        digits_ |= static_cast<std::uint64_t>(text.front() & 1) << found_++;
        text.remove_prefix(1);
      } else if (skips_spaces_ && is_space(text.front())) {
        has_spaces_ = true;
        text.remove_prefix(1);
      } else {
        break;
      }
    }
    present_ = (std::uint64_t{1} << found_) - 1;
    refill_below_ = found_ < capacity_ ? 0 : 1U << width;
  }

 private:
  Input& input_;
  unsigned capacity_;
  bool skips_spaces_;
  bool has_spaces_ = false;
  unsigned found_ = 0;
  std::uint64_t digits_ = 0;
  std::uint64_t present_ = 0;
  std::uint64_t refill_below_ = 0;
};

}  // namespace esodiff::ccwpl::optimized
