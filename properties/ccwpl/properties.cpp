// CCWPL against Boolean algebra: a check of both engines that rests on neither.
#include <fmt/format.h>

#include <set>

#include "fuzz/ccwpl/listing.hpp"
#include "interpreters/ccwpl/language.hpp"
#include "properties/sabotage.hpp"

namespace esodiff::properties {
namespace {

// Wires are the inputs, then the gates. A gate reads two earlier wires.
struct Circuit {
  unsigned inputs;
  std::vector<std::pair<unsigned, unsigned>> gates;

  explicit Circuit(const Trial& trial) : inputs(1 + trial.number(0) % 4) {
    for (std::size_t at = 1; at < trial.numbers.size(); at += 2) {
      const unsigned wires = inputs + gates.size();
      gates.emplace_back(trial.number(at) % wires, trial.number(at + 1) % wires);
    }
  }

  // The gates' values. Both are `0` and `1` characters.
  [[nodiscard]] std::string evaluate(std::string wires) const {
    for (const auto& [one, other] : gates) {
      wires += wires[one] == '0' && wires[other] == '0' ? '1' : '0';
    }
    return wires.substr(inputs);
  }
};

// Keeps each wire in the memory cell of its number, and prints each gate.
std::string assemble(const Circuit& circuit, const Case& empty) {
  using ccwpl::Opcode;
  ccwpl::Listing listing(empty);
  unsigned pointer = 0;
  const auto execute = [&](Opcode command) { listing.entries.push_back({command}); };
  const auto execute_at = [&](unsigned cell, Opcode command) {
    for (; pointer < cell; ++pointer) {
      execute(Opcode::right);
    }
    for (; pointer > cell; --pointer) {
      execute(Opcode::left);
    }
    execute(command);
  };
  unsigned wire = 0;
  while (wire < circuit.inputs) {
    execute_at(wire++, Opcode::read);
  }
  for (const auto& [one, other] : circuit.gates) {
    execute_at(one, Opcode::cache);
    execute_at(other, Opcode::cache);
    execute_at(wire++, Opcode::nor);
    execute(Opcode::write);
  }
  execute(Opcode::halt);
  return listing.text();
}

Verdict check_truth_table(const Trial& trial, Bench& bench) {
  const Circuit circuit(trial);
  Case test_case = trial.test_case;
  test_case.program = assemble(circuit, trial.test_case);
  test_case.max_steps = test_case.program.size();
  std::set<std::string> results;
  for (unsigned row = 0; row < 1U << circuit.inputs; ++row) {
    test_case.input = fmt::format("{:0{}b}", row, circuit.inputs);
    const std::string expected = circuit.evaluate(test_case.input);
    const Outcome& outcome = bench.first.run(test_case);
    if (outcome.status != Status::halted || outcome.output != expected) {
      return Verdict::fails(fmt::format("on {} the circuit gives {}, and this program {} ({}):\n{}",
                                        test_case.input, expected, outcome.output,
                                        name_of(outcome.status), test_case.program));
    }
    results.insert(expected);
  }
  return Verdict::holds(results.size() > 2);
}

}  // namespace

LanguageProperties ccwpl_properties() {
  return {
      .relations = {{"ten-zeros", {misreads(std::u32string(10, U'0'), std::u32string(9, U'0'))}}},
      .own = {{.language = &ccwpl::language(),
               .name = "nor-circuits",
               .statement = "An assembled NOR circuit computes its whole truth table.",
               .check = check_truth_table,
               .sabotage = misreads(U"11", U"1"),
               .cost = 2,
               .numbers = 25,
               .needs_program = false}}};
}

}  // namespace esodiff::properties
