// Streetcode's streets as a graph, compiled as the car first drives them. A Block is all that
// happens from one junction to the next: its geometry is gone, and its `^`, `~`, `=` and `_` are
// summed. At its end the current memory cell picks one of two exits.
#pragma once

#include <span>

#include "interpreters/streetcode/optimized/street_map.hpp"

namespace esodiff::streetcode::optimized {

// Adds to a memory cell, then perhaps reads or writes it.
struct Action {
  std::int32_t offset = 0;  // From the pointer at the start of the Block.
  std::int32_t amount = 0;
  Cell then = Cell::blank;
  // For `I` and `O`, which may end the run: the Block's steps up to and with this one, and where.
  std::uint32_t steps = 0;
  Car car;
};

struct Block {
  static constexpr std::uint32_t unlinked = ~std::uint32_t{0};

  std::uint32_t steps = 0;
  std::uint32_t first_action = 0;
  std::uint32_t end_action = 0;
  // The pointer's way, from its place at the start.
  std::int32_t lowest = 0;
  std::int32_t highest = 0;
  std::int32_t shift = 0;
  // By whether the cell is zero.
  std::array<Car, 2> exits;
  std::array<std::uint32_t, 2> next{unlinked, unlinked};

  // The Driver seeks a loop from here when the countdown ends, and restarts it at `patience`.
  std::uint32_t countdown = 0;
  std::uint32_t patience = 0;

  bool ends_in_junction = false;
  bool is_silent = true;
  bool ends_run = false;
};

class Graph {
 public:
  void load(const Job& job);
  void clear();

  // Too large to keep, or so many short Blocks that fetching one costs more than driving it.
  [[nodiscard]] bool is_crowded() const;
  [[nodiscard]] std::uint64_t compiled_steps() const { return compiled_steps_; }

  // The Block that starts with `car` while the current memory cell is zero or is not.
  [[nodiscard]] std::uint32_t enter(const StreetMap& map, Car car, bool is_zero);
  // The same for an exit of the Block `from`, which remembers it.
  [[nodiscard]] std::uint32_t link(const StreetMap& map, std::uint32_t from, bool is_zero);

  // Valid until the next enter() or link().
  [[nodiscard]] Block* blocks() { return blocks_.data(); }
  [[nodiscard]] const Action* actions() const { return actions_.data(); }
  [[nodiscard]] std::span<const Action> actions_of(const Block& block) const {
    return {actions() + block.first_action, actions() + block.end_action};
  }

 private:
  struct Entry {
    std::uint32_t key = 0;  // 0 in a free slot.
    std::uint32_t block = 0;
  };

  [[nodiscard]] Entry& slot_for(std::uint32_t key);
  void grow_index();

  [[nodiscard]] Block compile(const StreetMap& map, Car car, bool starts_on_zero);
  void compile_cell(Cell cell, Car car, Block& block);
  void flush_sums();

  bool decides_before_ = false;
  std::uint32_t capacity_ = 0;
  std::uint32_t short_capacity_ = 0;
  std::uint32_t longest_ = 0;
  std::uint32_t patience_ = 0;

  std::uint64_t compiled_steps_ = 0;
  std::vector<Block> blocks_;
  std::vector<Action> actions_;
  std::vector<Entry> index_;  // Open addressing, at most half full.

  // While compiling: what is yet to be added at each offset from -longest_ on, and where.
  std::vector<std::int32_t> sums_;
  std::vector<std::int32_t> summed_offsets_;
};

}  // namespace esodiff::streetcode::optimized
