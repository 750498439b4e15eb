// Compiles one block of a PlusOrMinus 2 program: a path, through any arrows, on which only the last
// cell may be a `|` that can turn the PC. Its effect is one addition and a list of prints.
#pragma once

#include <array>
#include <vector>

#include "interpreters/plusorminus2/optimized/area.hpp"

namespace esodiff::plusorminus2::optimized {

enum class Stage : std::uint8_t { running, halted, unknown_command };

// Where the PC stands, or the cell at fault.
struct Place {
  Position cell;
  Heading heading = Heading::east;
  Stage stage = Stage::running;

  bool operator==(const Place&) const = default;
};

using BlockId = std::uint32_t;
inline constexpr BlockId no_block = ~BlockId{0};

struct Block {
  Place start;
  std::uint32_t steps = 0;  // 0 until traced, and for ever where the run has ended.
  std::uint8_t delta = 0;
  // A stretch of the list of prints, which holds what to add to the accumulator at the start.
  std::uint32_t first_print = 0;
  std::uint32_t print_count = 0;
  // Both by whether the accumulator ends as other than zero.
  std::array<BlockId, 2> next{no_block, no_block};
  std::array<Place, 2> exits;
};

class Tracer {
 public:
  void load(const Job& job);

  [[nodiscard]] Place start() const { return arrive({0, 0}, Heading::east); }

  // Fills in a block that has only its start, with 1 to `most_steps` steps.
  void trace(Block& block, std::uint64_t most_steps, std::vector<std::uint8_t>& prints) const;

 private:
  [[nodiscard]] Place arrive(Position cell, Heading heading) const {
    return {cell, heading, area_.contains(cell) ? Stage::running : Stage::halted};
  }
  [[nodiscard]] Place moved(Position cell, Heading heading, int distance) const;
  [[nodiscard]] int count_pluses(Place from, std::uint64_t most) const;

  const Grid* grid_ = nullptr;
  Area area_;
  std::uint32_t enough_steps_ = 0;
};

}  // namespace esodiff::plusorminus2::optimized
