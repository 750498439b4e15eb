// The optimized Brainfuck engine. It runs whole operations while they fit the budget and the tape,
// and leaves all else to single steps, so faults and limits are found in one place.

#include <algorithm>

#include "interpreters/brainfuck/optimized/code.hpp"
#include "interpreters/brainfuck/settings.hpp"
#include "interpreters/core/staged_engine.hpp"

namespace esodiff::brainfuck {
namespace optimized {
namespace {

// A stride ends with a jump back, or is a single step.
class FastPath {
 public:
  void load(const Job& job) {
    closes_loops_ = job.settings[setting::closed_loops] != 0;
    most_ops_ = job.settings[setting::most_ops];
    op_ = nullptr;
  }

  void run(Machine& machine, std::uint64_t budget, std::uint64_t strides) {
    if (op_ == nullptr) {
      code_.compile(machine, closes_loops_, most_ops_);
      op_ = code_.ops.data();
    }
    while (strides != 0 && machine.can_step(budget)) {
      if (machine.next < op_->start || machine.next > op_->turn + op_->lap_steps) {
        op_ = &code_.op_at(machine.next);
      }
      machine.extend_to(machine.pointer + code_.widest);
      if (machine.next == op_->start) {
        strides = run_ops(machine, budget, strides);
        if (strides == 0) {
          return;
        }
      }
      if (op_->lap_steps != 0 && op_->action != Action::scan && machine.next == op_->turn + 1 &&
          run_laps(machine, budget)) {
        continue;
      }
      machine.run(std::min(budget, machine.steps + 1));
      --strides;
    }
  }

 private:
  // From the top of a loop that stays in place: as many whole laps as fit. Tells if there were any.
  bool run_laps(Machine& machine, std::uint64_t budget) const {
    const Op& op = *op_;
    if (machine.pointer + op.lap_lowest >= room(machine)) {
      return false;
    }
    Cell* const counter = &machine.tape[machine.pointer];
    const std::uint64_t value = *counter >> machine.spare_bits;
    const std::uint64_t period = std::uint64_t{1} << (32 - machine.spare_bits - op.twos);
    std::uint64_t laps = (budget - machine.steps) / op.lap_steps;
    if (value % (std::uint64_t{1} << op.twos) == 0) {
      laps = std::min(laps, ((value >> op.twos) * op.inverse) & (period - 1));
    }
    if (laps == 0) {
      return false;
    }
    const Cell scaled_laps = static_cast<Cell>(laps) << machine.spare_bits;
    const Cell taken = scaled_laps * op.lap_takes;
    for (std::uint32_t at = op.lap_changes; at < op.changes_end; ++at) {
      const Change& change = code_.changes[at];
      counter[change.offset] += (op.twos == 0 ? taken : scaled_laps) * change.amount;
    }
    *counter -= taken;
    machine.steps += laps * op.lap_steps;
    machine.go_to(op.turn + 1 + (*counter == 0 ? op.lap_steps : 0));
    return true;
  }

  // An operation stays on the tape if its lowest cell is below this.
  [[nodiscard]] std::size_t room(const Machine& machine) const {
    return machine.tape.size() - std::min(machine.tape.size(), code_.widest);
  }

  // Runs from the start of op_ until one does not fit, and returns the strides that are left. Each
  // handler ends in a jump of its own, which processors predict far better than one shared switch.
  std::uint64_t run_ops(Machine& machine, std::uint64_t budget, std::uint64_t strides) {
#define ESODIFF_LABELS(action) &&action##_0, &&action##_1, &&action##_2
    static const void* const handlers[] = {
        ESODIFF_LABELS(open),     ESODIFF_LABELS(close), ESODIFF_LABELS(sweep),
        ESODIFF_LABELS(write),    ESODIFF_LABELS(read),  ESODIFF_LABELS(scan),
        ESODIFF_LABELS(clear),    ESODIFF_LABELS(move),  ESODIFF_LABELS(copy),
        ESODIFF_LABELS(multiply), ESODIFF_LABELS(even),  ESODIFF_LABELS(leave)};
#undef ESODIFF_LABELS

    const Op* op = op_;
    const Change* const changes = code_.changes.data();
    Cell* const tape = machine.tape.data();
    const std::size_t safe = room(machine);
    const unsigned spare_bits = machine.spare_bits;
    std::size_t at = machine.pointer;
    std::uint64_t fuel = budget - machine.steps;
    std::size_t next = 0;
    Cell counter = 0;
    std::uint64_t cost = 0;

#define ESODIFF_DISPATCH                                          \
  if (fuel < op->steps || at + op->lowest >= safe) [[unlikely]] { \
    goto before_run;                                              \
  }                                                               \
  fuel -= op->steps;                                              \
  at += op->shift;                                                \
  goto* handlers[op->handler]

#define ESODIFF_HANDLER(action)                                                            \
  action##_2 : for (std::size_t more = op->more_changes; more < op->lap_changes; ++more) { \
    tape[at + changes[more].offset] += changes[more].amount;                               \
  }                                                                                        \
  action##_1 : tape[at + op->change.offset] += op->change.amount;                          \
  action##_0:

#define ESODIFF_EMPTY_COUNTER                                                  \
  counter = tape[at];                                                          \
  cost = std::uint64_t{(counter * op->inverse) >> spare_bits} * op->lap_steps; \
  if (cost > fuel) [[unlikely]] {                                              \
    goto in_loop;                                                              \
  }                                                                            \
  fuel -= cost;                                                                \
  tape[at] = 0

    const auto add_share = [&](const Change& change) {
      tape[at + change.offset] += counter * change.amount;
    };

    ESODIFF_DISPATCH;

    ESODIFF_HANDLER(open) {
      if (tape[at] == 0) {
        op = op->after_partner;
        ESODIFF_DISPATCH;
      }
      ++op;
      ESODIFF_DISPATCH;
    }
    ESODIFF_HANDLER(close) {
      if (tape[at] == 0) {
        ++op;
        ESODIFF_DISPATCH;
      }
      op = op->after_partner;
      if (--strides == 0) [[unlikely]] {
        goto before_run;
      }
      ESODIFF_DISPATCH;
    }
    ESODIFF_HANDLER(sweep) {
      for (const Op lap = *op; tape[at] != 0;) {
        if (--strides == 0 || fuel < lap.steps || at + lap.lowest >= safe) [[unlikely]] {
          goto before_run;
        }
        fuel -= lap.steps;
        at += lap.shift;
        tape[at + lap.change.offset] += lap.change.amount;
      }
      ++op;
      ESODIFF_DISPATCH;
    }
    ESODIFF_HANDLER(write) {
      machine.write(tape[at]);
      ++op;
      ESODIFF_DISPATCH;
    }
    ESODIFF_HANDLER(read) {
      machine.read(tape[at]);
      ++op;
      ESODIFF_DISPATCH;
    }
    ESODIFF_HANDLER(scan) {
      std::size_t end = at;
      for (cost = 0; tape[end] != 0 && end + op->lap_lowest < safe; end += op->jump) {
        cost += op->lap_steps;
      }
      if (cost > fuel) [[unlikely]] {
        goto in_loop;
      }
      fuel -= cost;
      at = end;
      if (tape[at] != 0) [[unlikely]] {
        goto in_loop;
      }
      ++op;
      ESODIFF_DISPATCH;
    }
    ESODIFF_HANDLER(clear) {
      ESODIFF_EMPTY_COUNTER;
      ++op;
      ESODIFF_DISPATCH;
    }
    ESODIFF_HANDLER(move) {
      ESODIFF_EMPTY_COUNTER;
      add_share(op->targets[0]);
      ++op;
      ESODIFF_DISPATCH;
    }
    ESODIFF_HANDLER(copy) {
      ESODIFF_EMPTY_COUNTER;
      add_share(op->targets[0]);
      add_share(op->targets[1]);
      ++op;
      ESODIFF_DISPATCH;
    }
    ESODIFF_HANDLER(multiply) {
      ESODIFF_EMPTY_COUNTER;
      for (std::size_t change = op->lap_changes; change < op->changes_end; ++change) {
        add_share(changes[change]);
      }
      ++op;
      ESODIFF_DISPATCH;
    }
    ESODIFF_HANDLER(even) {
      if (tape[at] != 0) {
        goto in_loop;
      }
      ++op;
      ESODIFF_DISPATCH;
    }
    ESODIFF_HANDLER(leave) {
      next = op->turn;
      goto done;
    }
#undef ESODIFF_EMPTY_COUNTER
#undef ESODIFF_HANDLER
#undef ESODIFF_DISPATCH

  in_loop:
    next = op->turn + 1;
    goto done;
  before_run:
    next = op->start;
  done:
    op_ = op;
    machine.pointer = at;
    machine.steps = budget - fuel;
    machine.go_to(next);
    return strides;
  }

  bool closes_loops_ = false;
  std::size_t most_ops_ = 0;
  Code code_;
  const Op* op_ = nullptr;  // The last one that was used; none before the program is compiled.
};

}  // namespace
}  // namespace optimized

std::unique_ptr<Engine> make_optimized() {
  return std::make_unique<StagedEngine<optimized::Machine, optimized::FastPath>>(
      language(), StageSettings{setting::skip_cycles, setting::warm_up});
}

}  // namespace esodiff::brainfuck
