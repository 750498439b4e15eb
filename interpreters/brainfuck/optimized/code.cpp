#include "interpreters/brainfuck/optimized/code.hpp"

#include <algorithm>
#include <bit>
#include <span>

namespace esodiff::brainfuck::optimized {
namespace {

// An odd number is its own inverse modulo 8, and each of Newton's steps doubles the good bits.
std::uint32_t inverse_of(std::uint32_t odd) {
  std::uint32_t inverse = odd;
  for (int good_bits = 3; good_bits < 32; good_bits *= 2) {
    inverse *= 2 - odd * inverse;
  }
  return inverse;
}

}  // namespace

Code::Run Code::fold_run(const Machine& machine, std::uint32_t start, Cell one) {
  const std::string& commands = machine.commands;
  Run run{.end = start};
  for (;; ++run.end) {
    const char command = commands[run.end];
    if (command == '>') {
      run.highest = std::max(run.highest, ++run.shift);
    } else if (command == '<') {
      run.lowest = std::min(run.lowest, --run.shift);
    } else if (command != '+' && command != '-') {
      break;
    }
  }
  sums_.assign(run.highest - run.lowest + 1, 0);
  Cell* sum = sums_.data() - run.lowest;
  for (std::uint32_t at = start; at < run.end; ++at) {
    *sum += (commands[at] == '+') - (commands[at] == '-');
    sum += (commands[at] == '>') - (commands[at] == '<');
  }
  for (std::int32_t offset = run.lowest; offset <= run.highest; ++offset) {
    if (const Cell amount = sums_[offset - run.lowest]; amount << machine.spare_bits != 0) {
      changes.push_back({offset - run.shift, amount * one});
    }
  }
  return run;
}

bool Code::close_loop(const Machine& machine, Op& op, std::int32_t& highest) {
  const Run lap = fold_run(machine, op.turn + 1, 1);
  if (lap.end != machine.partners[op.turn] || (lap.shift != 0 && changes.size() > op.lap_changes)) {
    changes.resize(op.lap_changes);
    return false;
  }
  op.lap_steps = lap.end - op.turn;
  op.lap_lowest = lap.lowest;
  op.lowest = std::min(op.lowest, op.shift + lap.lowest);
  highest = std::max(highest, op.shift + lap.highest);
  if (lap.shift != 0) {
    op.action = Action::scan;
    op.jump = lap.shift;
    return true;
  }

  const auto counter = std::find_if(changes.begin() + op.lap_changes, changes.end(),
                                    [](const Change& change) { return change.offset == 0; });
  op.twos = 32 - machine.spare_bits;
  if (counter != changes.end()) {
    op.lap_takes = -counter->amount;
    op.twos = std::countr_zero(op.lap_takes);
    op.inverse = inverse_of(op.lap_takes >> op.twos);
    changes.erase(counter);
  }
  if (op.twos != 0) {
    op.action = Action::even;
    return true;
  }
  const std::span targets = std::span(changes).subspan(op.lap_changes);
  for (Change& target : targets) {
    target.amount *= op.inverse;
  }
  std::copy_n(targets.begin(), std::min(targets.size(), op.targets.size()), op.targets.begin());
  constexpr Action by_targets[] = {Action::clear, Action::move, Action::copy, Action::multiply};
  op.action = by_targets[std::min<std::size_t>(targets.size(), 3)];
  return true;
}

void Code::compile(const Machine& machine, bool closes_loops, std::size_t most_ops) {
  ops.clear();
  changes.clear();
  open_ops_.clear();
  widest = 0;
  for (std::uint32_t start = 0; ops.empty() || ops.back().action != Action::leave;) {
    const std::size_t first_change = changes.size();
    Run run = fold_run(machine, start, Cell{1} << machine.spare_bits);
    const auto index = static_cast<std::int32_t>(ops.size());
    Op& op = ops.emplace_back();
    op.start = start;
    op.turn = run.end;
    op.steps = run.end - start + 1;
    op.lowest = run.lowest;
    op.shift = run.shift;
    op.lap_changes = changes.size();
    if (changes.size() > first_change) {
      op.change = changes[first_change];
      op.more_changes = first_change + 1;
    }
    op.handler = std::min<std::size_t>(changes.size() - first_change, 2);
    start = run.end + 1;

    switch (ops.size() > most_ops ? '\0' : machine.commands[op.turn]) {
      case '.':
        op.action = Action::write;
        break;
      case ',':
        op.action = Action::read;
        break;
      case '[':
        if (closes_loops && close_loop(machine, op, run.highest)) {
          start += op.lap_steps;
        } else {
          op.action = Action::open;
          open_ops_.push_back(index);
        }
        break;
      case ']':
        op.action = Action::close;
        ops[open_ops_.back()].jump = index + 1 - open_ops_.back();
        op.jump = open_ops_.back() + 1 - index;
        open_ops_.pop_back();
        break;
      default:
        --op.steps;
    }
    op.changes_end = changes.size();
    widest = std::max<std::size_t>(widest, run.highest - op.lowest);
  }
  // These loops end in the part that was not compiled.
  for (const std::uint32_t index : open_ops_) {
    ops[index].action = Action::leave;
    --ops[index].steps;
  }
  for (Op& op : ops) {
    if (op.action == Action::open || op.action == Action::close) {
      op.after_partner = &op + op.jump;
    }
    if (op.after_partner == &op && op.handler == 1) {
      op.action = Action::sweep;
    }
    op.handler += 3 * static_cast<int>(op.action);
  }
}

const Op& Code::op_at(std::size_t command) const {
  return *std::prev(std::upper_bound(ops.begin(), ops.end(), command,
                                     [](std::size_t at, const Op& op) { return at < op.start; }));
}

}  // namespace esodiff::brainfuck::optimized
