// A Leap is a run of commands, branches included, compiled to its net effect: the wheel's position
// at each `1` was resolved when it was traced. It holds wherever it starts from the same Control,
// and the bits of the View that it consulted are the same.
#pragma once

#include <array>
#include <optional>

#include "interpreters/ccwpl/optimized/lookahead.hpp"
#include "interpreters/ccwpl/optimized/machine.hpp"

namespace esodiff::ccwpl::optimized {

// All that a leap can depend on beside the Control, as fields of one word.
using View = std::uint64_t;

namespace view {
inline constexpr int radius = 8;
// Where each field starts.
inline constexpr int cells = 0;                       // Tape::window(radius).
inline constexpr int floor = cells + 2 * radius + 1;  // Which of those cells has address 0.
inline constexpr int digits = floor + radius + 1;
inline constexpr int present = digits + Lookahead::width;
inline constexpr int input_ended = present + Lookahead::width;
}  // namespace view

[[nodiscard]] inline View view_of(const Machine& machine, const Lookahead& ahead) {
  const auto pointer = static_cast<std::uint64_t>(machine.tape.pointer());
  const View floor = pointer <= view::radius ? (1U << view::radius) >> pointer : 0;
  return View{machine.tape.window(view::radius)} << view::cells | floor << view::floor |
         ahead.digits() << view::digits | ahead.present() << view::present |
         View{machine.input_ended} << view::input_ended;
}

struct Leap {
  static constexpr std::uint64_t nowhere = ~std::uint64_t{0};

  std::uint64_t from = nowhere;  // Control::number().
  View consulted = 0;
  View seen = 0;

  Control to;
  std::uint64_t steps = 0;
  std::uint32_t stored = 0;  // Cells of the window, and the values that they get.
  std::uint32_t values = 0;
  std::int16_t shift = 0;
  std::uint8_t reads = 0;
  std::uint8_t writes = 0;
  std::array<char, 16> text{};

  [[nodiscard]] bool holds(std::uint64_t control, View now) const {
    return from == control && (now & consulted) == seen;
  }
};

// Runs the machine, whose View is `start`, by at least one step. Returns what it did, unless that
// ended the run or the budget, or read input that the View does not show.
[[nodiscard]] std::optional<Leap> trace_leap(Machine& machine, View start, std::uint64_t budget);

}  // namespace esodiff::ccwpl::optimized
