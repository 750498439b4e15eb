#include "interpreters/ccwpl/optimized/machine.hpp"

#include <algorithm>

#include "interpreters/ccwpl/language.hpp"
#include "interpreters/ccwpl/optimized/digits.hpp"

namespace esodiff::ccwpl::optimized {

void Machine::load(const Job& new_job) {
  job = new_job;
  tape.reset();
  now = {.wheel = job.readings.is(WheelStart::one) ? Command::nop : Command::halt};
  steps = 0;
  written = 0;
  input_ended = false;
  fault = {};
  if (const auto stray = program.assign(*job.grid, job.readings.is(OtherChars::ignored))) {
    status = Status::invalid;
    fault = {*stray, cause::stray_character};
  } else {
    status = program.length() == 0 ? Status::halted : Status::limit;
  }
}

bool Machine::turn_wheel(std::uint64_t budget) {
  const std::uint32_t one = program.next_one(now.pc);
  const auto zeros =
      static_cast<std::uint32_t>(std::min<std::uint64_t>(one - now.pc, budget - steps));
  // One place back is nine places on.
  now.wheel = static_cast<Command>((static_cast<std::uint32_t>(now.wheel) + 9 * zeros) % 10);
  steps += zeros;
  go_to(now.pc + zeros);
  return one < program.length() && steps < budget;
}

void Machine::execute() {
  ++steps;
  switch (now.wheel) {
    case Command::nop:
      break;
    case Command::set:
      tape.set(true);
      break;
    case Command::push:
      now.cache = (now.cache == 0 ? 0b0100 : 0b1000) | (now.cache & 1) << 1 | (tape.get() ? 1 : 0);
      break;
    case Command::nor:
      nor();
      break;
    case Command::branch:
      go_to(branch_target());
      return;
    case Command::read:
      read();
      break;
    case Command::write:
      ++written;
      job.output->put(tape.get() ? '1' : '0');
      break;
    case Command::right:
      tape.move(1);
      break;
    case Command::left:
      move_left();
      break;
    case Command::halt:
      status = Status::halted;
      break;
  }
  if (status == Status::limit) {
    go_to(now.pc + 1);
  }
}

void Machine::run(std::uint64_t budget) {
  while (can_step(budget)) {
    if (turn_wheel(budget)) {
      execute();
    }
  }
}

void Machine::go_to(std::uint32_t index) {
  if (index < program.length()) [[likely]] {
    now.pc = index;
  } else if (job.readings.is(EndOfProgram::wrap)) {
    now.pc = index % program.length();
  } else {
    status = Status::halted;
  }
}

std::uint32_t Machine::branch_target() const {
  const std::uint32_t pc = now.pc;
  const bool by_character = job.readings.is(JumpUnit::character);
  if (tape.get()) {
    return by_character ? pc + 2 : std::min(program.next_one(pc + 1) + 1, program.length());
  }
  // Only a wrap brings this command to the first character when jumps go by character.
  const std::uint32_t back =
      by_character ? (pc == 0 ? program.length() : pc) - 1 : program.previous_one(pc);
  return job.readings.is(Previous::runs) ? back : back + 1;
}

void Machine::nor() {
  if (now.cache < 0b1000 && job.readings.is(ShortCache::error)) {
    fail(cause::short_cache);
    return;
  }
  tape.set((now.cache & 0b11) == 0);
  if (job.readings.is(NorCache::clears)) {
    now.cache = 0;
  }
}

void Machine::read() {
  int byte = job.input->take();
  while (is_space(byte) && job.readings.is(InputSpace::skipped)) {
    byte = job.input->take();
  }
  input_ended = byte == Input::end;
  if (is_digit(byte)) {
    tape.set(byte == '1');
  } else if (job.readings.is(BadInput::error)) {
    fail(byte == Input::end ? cause::no_input : cause::bad_input);
  } else if (job.readings.is(BadInput::halt)) {
    status = Status::halted;
  }
}

void Machine::move_left() {
  if (tape.pointer() > 0 || job.readings.is(PointerUnderflow::extend)) {
    tape.move(-1);
  } else if (job.readings.is(PointerUnderflow::error)) {
    fail(cause::pointer_underflow);
  }
}

void Machine::fail(std::string_view why) {
  status = Status::error;
  fault = {program.position_of(now.pc), why};
}

void Machine::snapshot(Snapshot& state) const {
  if (status == Status::invalid) {
    return;
  }
  if (status == Status::limit) {
    const Position place = program.position_of(now.pc);
    state.pcs.push_back({.y = place.y, .x = place.x});
  }
  state.registers = {static_cast<int>(now.wheel) + 1, tape.pointer(), now.cache >> 2,
                     (now.cache >> 1) & 1, now.cache & 1};
  tape.list_true_cells(state.memory);
}

}  // namespace esodiff::ccwpl::optimized
