// The sizes past which esodiff refuses a case, so that no input can exhaust memory.
#pragma once

#include <cstdint>
#include <string_view>

namespace esodiff {

struct Limit {
  std::string_view what;
  std::uint64_t most;

  // Throws LimitExceeded when `amount` is past the limit.
  void check(std::uint64_t amount) const {
    if (amount > most) [[unlikely]] {
      refuse();
    }
  }
  [[noreturn]] void refuse() const;
};

namespace limits {

inline constexpr Limit source{"bytes of source", 32U << 20};
inline constexpr Limit padded_area{"cells in the padded grid (longest row times rows)", 32U << 20};
inline constexpr Limit pcs{"PCs", 2U << 20};
inline constexpr Limit memory{"memory cells", 16U << 20};
inline constexpr Limit kept_input{"bytes of input held in memory", 64U << 20};
inline constexpr Limit kept_output{"bytes of output held in memory", 64U << 20};
// Numbers move by one a step, so under this budget 64 bits are exact.
inline constexpr Limit budget{"steps in the budget", (std::uint64_t{1} << 62) - 1};

}  // namespace limits
}  // namespace esodiff
