// CCWPL's workloads. Under the standard readings no program can loop, so one is merely long and the
// others run under `end-of-program=wrap`. All end with their input.
#include "benchmarks/workload.hpp"
#include "fuzz/random.hpp"
#include "interpreters/ccwpl/language.hpp"

namespace esodiff::ccwpl {
namespace {

// Turns one letter a command into digits, and leaves the wheel where it started. The letters are
// for the way on which `t`, a branch, finds true and `f`, a branch too, finds false.
std::string assemble(std::string_view commands) {
  constexpr std::string_view wheel_letters = ".spntrw><";
  std::string digits;
  std::size_t wheel = 0;
  for (const char letter : commands) {
    const std::size_t wanted = wheel_letters.find(letter == 'f' ? 't' : letter);
    digits.append((wheel + 10 - wanted) % 10, '0');
    digits += letter == 't' ? "10" : "1";
    wheel = letter == 'f' ? wanted - 1 : wanted;
  }
  return digits.append(wheel, '0');
}

// Branches on the current cell. On false the wheel falls behind, so that each of `commands` is the
// one before it on the wheel; the two `f` let the other way fall behind as far.
std::string either(const std::string& commands) { return "tpnf" + commands + "f"; }

// From cell 0 to cell `address` and back.
std::string on_cell(int address, char command) {
  return std::string(address, '>') + command + std::string(address, '<');
}

std::string nor_gate(int one, int other, int result) {
  return on_cell(one, 'p') + on_cell(other, 'p') + on_cell(result, 'n');
}

// Leaves the NOR of the operands in cell `spare`, and uses the two cells after it.
std::string equal_gate(int one, int other, int result, int spare) {
  return nor_gate(one, other, spare) + nor_gate(one, spare, spare + 1) +
         nor_gate(other, spare, spare + 2) + nor_gate(spare + 1, spare + 2, result);
}

std::string random_digits(int count, std::string_view separator = {}) {
  Random random(count);
  std::string digits;
  for (int made = 0; made < count; ++made) {
    digits += random.pick("01");
    digits += separator;
  }
  return digits;
}

Case filter(const std::string& commands, std::string input) {
  Case test_case(language(), assemble(commands), std::move(input), limits::budget.most);
  test_case.readings.choose(EndOfProgram::wrap).choose(BadInput::halt);
  return test_case;
}

}  // namespace

std::vector<Workload> workloads() {
  // Prints 0 for a 1, and drops a 0 with the digit after it.
  const std::string skip_after_zero = "r" + either("w");
  // Cell 2 is the carry.
  const std::string add = "r>r<" + equal_gate(0, 1, 0, 3) + equal_gate(0, 2, 1, 4) +
                          nor_gate(3, 4, 2) + on_cell(1, 'w');
  const std::string parity = "r" + equal_gate(0, 1, 1, 2) + nor_gate(1, 1, 0);
  std::string unrolled;
  const std::string line = assemble(skip_after_zero) + "\n";
  for (int count = 0; count < 200'000; ++count) {
    unrolled += line;
  }
  return {
      {"skip-after-zero", filter(skip_after_zero, random_digits(1'000'000)), true},
      {"walk-on-zero", filter("r" + either("><") + "pn", random_digits(500'000)), true},
      {"branch-on-parity", filter(parity + either("w"), random_digits(200'000)), true},
      {"serial-adder", filter(add, random_digits(200'000)), true},
      {"echo-lines", filter("rw", random_digits(1'000'000, "\n")), true},
      {"unrolled-once", Case(language(), unrolled, random_digits(400'000), limits::budget.most),
       true},
  };
}

}  // namespace esodiff::ccwpl
