#include "interpreters/streetcode/optimized/machine.hpp"

#include <algorithm>

#include "interpreters/streetcode/language.hpp"
#include "interpreters/streetcode/optimized/characters.hpp"

namespace esodiff::streetcode::optimized {

void Machine::load(const Job& new_job) {
  job = new_job;
  single_bytes_ = job.readings.is(IoUnit::utf8) ? 0x80 : 0x100;
  tape.assign(16, 0);
  pointer = 0;
  steps = 0;
  written = 0;
  const std::optional<Fault> refusal = map.assign(*job.grid, job.readings);
  status = refusal ? Status::invalid : Status::limit;
  fault = refusal.value_or(Fault{});
  car = map.start();
}

void Machine::run(std::uint64_t budget) {
  const bool decides_before = job.readings.is(Decide::before_cell);
  while (can_step(budget)) {
    ++steps;
    const std::int64_t before = tape[pointer];
    execute();
    if (status == Status::limit) {
      car = map.move(car, (decides_before ? before : tape[pointer]) == 0);
    }
  }
}

void Machine::execute() {
  switch (map.under(car)) {
    case Cell::increment:
      ++tape[pointer];
      break;
    case Cell::decrement:
      --tape[pointer];
      break;
    case Cell::next:
      if (static_cast<std::size_t>(++pointer) == tape.size()) {
        grow_tape();
      }
      break;
    case Cell::previous:
      if (pointer > 0) {
        --pointer;
      } else if (job.readings.is(PointerUnderflow::error)) {
        fail(cause::pointer_underflow, car);
      }
      break;
    case Cell::read:
      read(tape[pointer], car);
      break;
    case Cell::write:
      write(tape[pointer], car);
      break;
    case Cell::halt:
      status = Status::halted;
      break;
    case Cell::unknown:
      fail(cause::unknown_command, car);
      break;
    default:
      break;
  }
}

void Machine::read_other(int byte, std::int64_t& cell, Car from) {
  if (byte != Input::end) {
    if (const std::optional<std::int64_t> value = take_sequence(byte, *job.input)) {
      cell = *value;
    } else {
      fail(cause::malformed_input, from);
    }
  } else if (job.readings.is(Eof::halt)) {
    status = Status::halted;
  } else if (job.readings.is(Eof::error)) {
    fail(cause::no_input, from);
  } else if (job.readings.is(Eof::zero)) {
    cell = 0;
  }
}

void Machine::write_other(std::int64_t value, Car from) {
  if (job.readings.is(IoUnit::byte) || !put_sequence(value, *job.output)) {
    fail(cause::unprintable, from);
  }
}

void Machine::fail(std::string_view why, Car from) {
  status = Status::error;
  fault = {map.position_of(from.place()), why};
}

void Machine::grow_tape() {
  limits::memory.check(tape.size() + 1);
  tape.resize(std::min<std::uint64_t>(2 * tape.size(), limits::memory.most));
}

void Machine::snapshot(Snapshot& state) const {
  if (status == Status::invalid) {
    return;
  }
  if (status == Status::limit) {
    const Position place = map.position_of(car.place());
    state.pcs.push_back({place.y, place.x, static_cast<Heading>(car.heading()),
                         static_cast<std::uint8_t>(car.owes_turn())});
  }
  state.registers.push_back(pointer);
  for (std::size_t address = 0; address < tape.size(); ++address) {
    if (tape[address] != 0) {
      state.memory.push_back({static_cast<std::int64_t>(address), tape[address]});
    }
  }
}

}  // namespace esodiff::streetcode::optimized
