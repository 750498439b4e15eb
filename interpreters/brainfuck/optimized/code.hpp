// A program as operations. Each is a folded run of `+ - > <`, then one command or one whole loop
// whose body is such a run. Together they cover the commands in order.
#pragma once

#include <array>
#include <vector>

#include "interpreters/brainfuck/optimized/machine.hpp"

namespace esodiff::brainfuck::optimized {

// What follows the run.
enum class Action : std::uint8_t {
  open,
  close,
  sweep,  // A `]` that goes back to its own run, which changes one cell.
  write,
  read,
  scan,      // A loop that only travels.
  clear,     // These four stay in place and change their counter by an odd number, so they end.
  move,      // One other cell changes,
  copy,      // or two,
  multiply,  // or more.
  even,      // A loop that stays in place and changes its counter by an even number.
  leave,     // Nothing: the program ends, or goes on step by step.
};

struct Change {
  std::int32_t offset;  // From where the run leaves the pointer.
  Cell amount;
};

struct Op {
  // Three for each Action: after a run that changes no cell, one cell, or more.
  std::uint8_t handler = 0;
  Action action = Action::leave;
  std::uint32_t steps = 0;  // Of the run, and of the action's first command.
  std::int32_t lowest = 0;  // The leftmost cell of the run and one lap, from where the run starts.
  std::int32_t shift = 0;
  Change change{};  // The run's first.

  // For a bracket, how far away the operation after its partner is. For a scan, one lap's shift.
  std::int32_t jump = 0;
  const Op* after_partner = nullptr;  // The same, ready to use.
  std::array<Change, 2> targets{};    // A move or copy loop's changes, close at hand.
  std::uint32_t lap_steps = 0;
  std::int32_t lap_lowest = 0;
  // What one lap takes from the counter is odd * 2^twos, and `inverse` times that odd number is 1.
  std::uint32_t lap_takes = 0;
  std::uint32_t inverse = 0;
  std::uint32_t twos = 0;  // The width of a cell, if a lap takes nothing.

  // Positions in Code::changes: the rest of the run's, then one lap's without the counter's. Where
  // `twos` is 0, a lap's amounts are what the whole loop adds for each unit of the counter.
  std::uint32_t more_changes = 0;
  std::uint32_t lap_changes = 0;
  std::uint32_t changes_end = 0;

  std::uint32_t start = 0;  // Positions in Machine::commands: of the run,
  std::uint32_t turn = 0;   // and of the action.
};

class Code {
 public:
  void compile(const Machine& machine, bool closes_loops, std::size_t most_ops);

  // The operation that covers a command.
  [[nodiscard]] const Op& op_at(std::size_t command) const;

  std::vector<Op> ops;  // The last one leaves.
  std::vector<Change> changes;
  std::size_t widest = 0;  // No operation goes further right of its lowest cell, but by scanning.

 private:
  struct Run {
    std::uint32_t end = 0;
    std::int32_t shift = 0;
    std::int32_t lowest = 0;
    std::int32_t highest = 0;
  };

  // Appends the run's changes, with amounts that count in units of `one`.
  Run fold_run(const Machine& machine, std::uint32_t start, Cell one);
  bool close_loop(const Machine& machine, Op& op, std::int32_t& highest);

  std::vector<Cell> sums_;
  std::vector<std::uint32_t> open_ops_;
};

}  // namespace esodiff::brainfuck::optimized
