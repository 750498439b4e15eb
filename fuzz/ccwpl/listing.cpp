#include "fuzz/ccwpl/listing.hpp"

#include <algorithm>

#include "interpreters/ccwpl/language.hpp"
#include "interpreters/core/runner.hpp"

namespace esodiff::ccwpl {

Opcode first_opcode(const Readings& readings) {
  return readings.is(WheelStart::ten) ? Opcode::halt : Opcode::nop;
}

std::string_view random_circuit(Random& random) {
  static constexpr auto circuits = std::to_array<std::string_view>({
      "67",               // Echo.
      "3347",             // Not.
      "636347",           // Nor of two inputs.
      "636343347",        // Or.
      "633486334393847",  // And.
      "33843347",         // Copy to the right.
      "3447",             // Nor twice from one cache.
      "6363637347",       // More values than the cache holds.
      "28797",            // Leave a cell and come back.
      "88299787",         // Come back to a cell further out.
      "657",              // Branch on the input.
      "2557",             // Skip twice.
  });
  return random.pick_from(circuits);
}

Listing::Listing(const Case& test_case) : start(first_opcode(test_case.readings)) {
  int wheel = static_cast<int>(start);
  for (const char character : test_case.program) {
    if (character == '0') {
      ++trailing_zeros;
      wheel = wheel == 1 ? wheel_size : wheel - 1;
    } else if (character == '1') {
      entries.push_back({static_cast<Opcode>(wheel), trailing_zeros / wheel_size});
      trailing_zeros = 0;
    }
  }
}

std::string Listing::text() const {
  std::string program;
  Opcode wheel = start;
  for (const Entry& entry : entries) {
    program.append(turns_between(wheel, entry.opcode) + entry.laps * wheel_size, '0') += '1';
    wheel = entry.opcode;
  }
  return program.append(trailing_zeros, '0');
}

std::vector<Executed> executed_commands(const Case& test_case, std::uint64_t most_steps) {
  const Grid grid(test_case.program);
  Runner reference(make_reference);
  reference.load(grid, test_case);
  std::vector<Executed> commands;
  const Outcome* outcome = &reference.run_to(0);
  while (outcome->status == Status::limit &&
         outcome->steps < std::min(test_case.max_steps, most_steps)) {
    const Snapshot& state = outcome->state;
    const bool executes = grid.at({state.pcs[0].x, state.pcs[0].y}) == U'1';
    Executed command{
        .opcode = static_cast<Opcode>(state.registers[0]),
        .was_true = std::ranges::binary_search(state.memory, MemoryCell{state.registers[1], 1})};
    outcome = &reference.run_to(outcome->steps + 1);
    command.input_consumed = outcome->input_consumed;
    if (executes) {
      commands.push_back(command);
    }
  }
  return commands;
}

}  // namespace esodiff::ccwpl
