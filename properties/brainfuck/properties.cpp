// Brainfuck against arithmetic: a check of both engines that rests on neither.
#include <fmt/format.h>

#include "fuzz/brainfuck/code.hpp"
#include "interpreters/brainfuck/language.hpp"
#include "properties/sabotage.hpp"

namespace esodiff::properties {
namespace {

Verdict check_products(const Trial& trial, Bench& bench) {
  namespace code = brainfuck::code;
  const int laps = static_cast<int>(trial.number(0) % 60);
  const int step = 1 + static_cast<int>(trial.number(1) % 4);
  Case test_case = trial.test_case;
  test_case.readings.choose(brainfuck::Overflow::wrap).choose(brainfuck::Underflow::wrap);
  const int bits = test_case.readings.is(brainfuck::CellWidth::bits8)    ? 8
                   : test_case.readings.is(brainfuck::CellWidth::bits16) ? 16
                                                                         : 32;
  std::string body = code::add(-step);
  std::vector<MemoryCell> expected;
  for (int address = 1; address <= 3; ++address) {
    const int factor = static_cast<int>(trial.number(1 + address) % 41) - 20;
    body += code::at(address, code::add(factor));
    if (const std::int64_t product = laps * factor & ((std::int64_t{1} << bits) - 1)) {
      expected.push_back({address, product});
    }
  }
  test_case.program = code::add(laps * step) + code::loop(body);
  test_case.max_steps = Case::usual_budget;
  const Outcome& outcome = bench.first.run(test_case);
  if (outcome.status != Status::halted || outcome.state.memory != expected) {
    return Verdict::fails(
        fmt::format("{} laps leave other products on the tape:\n{}", laps, test_case.program));
  }
  return Verdict::holds(laps > 1 && !expected.empty());
}

}  // namespace

LanguageProperties brainfuck_properties() {
  return {.relations = {{"comments", {misreads(U"x", U"+")}},
                        {"opposites", {misreads(U"+-", U"+")}},
                        {"dead-loop", {misreads(U"][", U"]+[")}},
                        {"double-brackets", {misreads(U"]]", U"]+]")}}},
          .own = {{.language = &brainfuck::language(),
                   .name = "products",
                   .statement = "A counted loop adds its laps times each factor, modulo the size "
                                "of a cell.",
                   .check = check_products,
                   .sabotage = misreads(U"+++", U"++"),
                   .numbers = 5,
                   .needs_program = false}}};
}

}  // namespace esodiff::properties
