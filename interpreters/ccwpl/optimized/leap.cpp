#include "interpreters/ccwpl/optimized/leap.hpp"

#include <algorithm>
#include <cstdlib>

#include "interpreters/ccwpl/settings.hpp"

namespace esodiff::ccwpl::optimized {
namespace {

// Notes in a Leap what each command consults and changes.
class Tracer {
 public:
  Tracer(Machine& machine, View start)
      : machine_(machine), start_(start), origin_(machine.tape.pointer()) {
    leap_.from = machine.now.number();
  }

  // Runs the `1` that is due, unless it reads what the View does not show.
  [[nodiscard]] bool execute() {
    const int cell = view::radius + leap_.shift;
    const Command command = machine_.now.wheel;
    if (command == Command::read && !note_read(cell)) {
      return false;
    }
    machine_.execute();
    switch (command) {
      case Command::set:
      case Command::nor:
        leap_.stored |= 1U << cell;
        break;
      case Command::write:
        leap_.text[leap_.writes++] = machine_.tape.get() ? '1' : '0';
        [[fallthrough]];
      case Command::push:
      case Command::branch:
        note_load(cell);
        break;
      case Command::left:
        // The floor matters only where the pointer cannot be negative, so never right of the start.
        if (leap_.shift <= 0) {
          leap_.consulted |= View{1} << (view::floor + cell);
        }
        break;
      default:
        break;
    }
    leap_.shift = static_cast<std::int16_t>(machine_.tape.pointer() - origin_);
    return true;
  }

  // Half full will do where the program has just started over: leaps that start at few places are
  // traced less often.
  [[nodiscard]] bool is_full(std::uint32_t commands) const {
    const Settings& settings = machine_.job.settings;
    const unsigned share = machine_.now.pc == 0 ? 2 : 1;
    return commands * share >= settings[setting::leap_commands] ||
           unknowns_ * share >= std::max(settings[setting::leap_bits], 1U) ||
           static_cast<unsigned>(std::abs(leap_.shift)) > settings[setting::leap_reach] ||
           leap_.writes == leap_.text.size();
  }

  [[nodiscard]] Leap finish(std::uint64_t steps) {
    leap_.seen = start_ & leap_.consulted;
    leap_.to = machine_.now;
    leap_.steps = steps;
    leap_.values = machine_.tape.window(view::radius, -leap_.shift) & leap_.stored;
    return leap_;
  }

 private:
  bool consult(int bit) {
    leap_.consulted |= View{1} << bit;
    return ((start_ >> bit) & 1U) != 0;
  }

  void note_load(int cell) {
    if ((((leap_.stored | leap_.consulted >> view::cells) >> cell) & 1U) == 0) {
      consult(view::cells + cell);
      ++unknowns_;
    }
  }

  bool note_read(int cell) {
    if (!consult(view::present + leap_.reads)) {
      return consult(view::input_ended);
    }
    consult(view::digits + leap_.reads++);
    ++unknowns_;
    leap_.stored |= 1U << cell;
    return true;
  }

  Machine& machine_;
  View start_;
  std::int64_t origin_;
  Leap leap_;
  unsigned unknowns_ = 0;
};

}  // namespace

std::optional<Leap> trace_leap(Machine& machine, View start, std::uint64_t budget) {
  const std::uint64_t first_step = machine.steps;
  Tracer tracer(machine, start);
  std::uint32_t commands = 0;
  do {
    if (machine.turn_wheel(budget) && !tracer.execute()) {
      if (machine.steps > first_step) {
        break;
      }
      machine.execute();
      return std::nullopt;
    }
    if (!machine.can_step(budget)) {
      return std::nullopt;
    }
  } while (!tracer.is_full(++commands));
  return tracer.finish(machine.steps - first_step);
}

}  // namespace esodiff::ccwpl::optimized
