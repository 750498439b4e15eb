#include "interpreters/streetcode/optimized/driver.hpp"

#include <algorithm>

#include "interpreters/streetcode/settings.hpp"

namespace esodiff::streetcode::optimized {
namespace {

constexpr std::uint32_t most_patience = 1U << 20;
constexpr std::uint64_t steps_alone_per_step_compiled = 32;

bool runs_whole(const Block& block, std::int64_t pointer, std::int64_t cells,
                std::uint64_t steps_left) {
  return block.steps <= steps_left && pointer + block.lowest >= 0 &&
         pointer + block.highest < cells && !block.ends_run;
}

bool runs_whole(const Block& block, const Machine& machine, std::uint64_t budget) {
  return runs_whole(block, machine.pointer, std::ssize(machine.tape), budget - machine.steps);
}

}  // namespace

void Driver::run(Machine& machine, std::uint64_t budget, std::uint64_t strides) {
  while (strides > 0 && machine.can_step(budget)) {
    if (graph_.is_crowded()) {
      machine.run(std::min(
          budget, machine.steps + steps_alone_per_step_compiled * graph_.compiled_steps()));
      graph_.clear();
      --strides;
      continue;
    }
    const bool is_zero = machine.tape[machine.pointer] == 0;
    const std::uint32_t due =
        cruise(machine, budget, graph_.enter(machine.map, machine.car, is_zero), strides);
    if (strides == 0 || !machine.can_step(budget)) {
      return;
    }
    if (due == Block::unlinked) {
      continue;
    }
    Block& block = graph_.blocks()[due];
    if (!runs_whole(block, machine, budget)) {
      machine.run(std::min(budget, machine.steps + block.steps));
      --strides;
      continue;
    }
    const bool paid =
        close_loop(machine, budget, due) > machine.job.settings[setting::lap_patience];
    // After a closed loop this Block runs once more, on the way out.
    block.patience = paid ? 1 : std::min(2 * block.patience, most_patience);
    block.countdown = block.patience;
  }
}

std::uint32_t Driver::cruise(Machine& machine, std::uint64_t budget, std::uint32_t start,
                             std::uint64_t& strides) {
  // In locals, as every store to the tape or the output could otherwise alias them.
  std::int64_t* const tape = machine.tape.data();
  const std::int64_t cells = std::ssize(machine.tape);
  std::int64_t pointer = machine.pointer;
  std::uint64_t steps_left = budget - machine.steps;
  std::uint64_t strides_left = strides;
  Car car = machine.car;
  Block* blocks = graph_.blocks();
  const Action* actions = graph_.actions();
  std::uint32_t due = start;
  for (; strides_left > 0; --strides_left) {
    Block& block = blocks[due];
    if (block.countdown == 0 || !runs_whole(block, pointer, cells, steps_left)) [[unlikely]] {
      break;
    }
    --block.countdown;
    const Action* const end = actions + block.end_action;
    for (const Action* action = actions + block.first_action; action != end; ++action) {
      std::int64_t& cell = tape[pointer + action->offset];
      cell += action->amount;
      if (action->then != Cell::blank &&
          !(action->then == Cell::read ? machine.read(cell, action->car)
                                       : machine.write(cell, action->car))) [[unlikely]] {
        machine.pointer = pointer + action->offset;
        machine.steps = budget - steps_left + action->steps;
        return due;
      }
    }
    steps_left -= block.steps;
    pointer += block.shift;
    const std::size_t exit = tape[pointer] == 0 ? 1 : 0;
    car = block.exits[exit];
    if (block.next[exit] != Block::unlinked) [[likely]] {
      due = block.next[exit];
    } else if (graph_.is_crowded()) {
      due = Block::unlinked;
      break;
    } else {
      due = graph_.link(machine.map, due, exit == 1);
      blocks = graph_.blocks();
      actions = graph_.actions();
    }
  }
  machine.pointer = pointer;
  machine.steps = budget - steps_left;
  machine.car = car;
  strides = strides_left;
  return due;
}

std::uint64_t Driver::close_loop(Machine& machine, std::uint64_t budget, std::uint32_t start) {
  const Settings& settings = machine.job.settings;
  const std::int64_t first_pointer = machine.pointer;
  const std::uint64_t first_step = machine.steps;
  lap_.clear();
  std::uint32_t due = start;
  for (std::uint32_t count = 0; count < settings[setting::lap_blocks] && due != Block::unlinked;
       ++count) {
    const Block& block = graph_.blocks()[due];
    if (!block.is_silent || !runs_whole(block, machine, budget)) {
      break;
    }
    for (const Action& action : graph_.actions_of(block)) {
      machine.tape[machine.pointer + action.offset] += action.amount;
      lap_.note_change(machine.pointer + action.offset, action.amount);
    }
    machine.steps += block.steps;
    machine.pointer += block.shift;
    const std::int64_t value = machine.tape[machine.pointer];
    if (block.ends_in_junction) {
      lap_.note_test(machine.pointer, value);
    }
    machine.car = block.exits[value == 0 ? 1 : 0];
    due = block.next[value == 0 ? 1 : 0];
    if (due == start && machine.pointer == first_pointer) {
      const std::uint64_t repeats = lap_.repeats();
      if (repeats == Lap::endless && settings[setting::skip_cycles] == 0) {
        break;
      }
      const std::uint64_t lap_steps = machine.steps - first_step;
      const std::uint64_t laps = std::min(repeats, (budget - machine.steps) / lap_steps);
      lap_.repeat(laps, machine.tape);
      machine.steps += laps * lap_steps;
      return laps;
    }
  }
  return 0;
}

}  // namespace esodiff::streetcode::optimized
