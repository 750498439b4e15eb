// Long-running PlusOrMinus 2 programs. The language has no input; `.` fills cells that never run.

#include "benchmarks/workload.hpp"
#include "interpreters/plusorminus2/language.hpp"

namespace esodiff::plusorminus2 {
namespace {

// Prints all 256 characters, again and again, from a loop of eight steps.
constexpr const char* character_table =
    ">-+V\n"
    "^<+<\n";

// Three counting loops in a row, with a print between them.
constexpr const char* delay_loops =
    ">>+|V>>+++|V>>++++++|V.\n"
    "+^++<-^++++<-^+++++++<.\n"
    "^..>>^....>>^.......>>V\n"
    "^<<<<<<<<<<<<<<<<<<<<<<\n";

// A test every few steps, each with a detour that prints when the accumulator is zero.
constexpr const char* many_tests =
    ">+++|+>+++++|+>++|+>+++++++|+>V\n"
    "+...>-^.....>-^..>-^.......>-^+\n"
    "^<<<<<<<<<<<<<<<<<<<<<<<<<<<<<<\n";

// A ring that spells a line of text again and again.
std::string ticker(std::string_view text) {
  std::string row = ">";
  unsigned char accumulator = 0;
  for (const char character : text) {
    row.append(static_cast<unsigned char>(character - accumulator), '+');
    row += '-';
    accumulator = character - 1;
  }
  row.append(256 - accumulator, '+');
  return row + "V\n^" + std::string(row.size(), '<') + "\n";
}

// Every cell runs once, so all the time goes on loading and compiling.
std::string serpentine(int side) {
  const std::string pluses(side - 2, '+');
  std::string text;
  for (int y = 0; y < side; y += 2) {
    text.append(">").append(pluses).append("V\nV").append(pluses).append("<\n");
  }
  return text;
}

}  // namespace

std::vector<Workload> workloads() {
  constexpr std::uint64_t budget = 25'000'000;
  return {
      {"character-table", Case(language(), character_table, "", budget), false},
      {"delay-loops", Case(language(), delay_loops, "", budget), false},
      {"many-tests", Case(language(), many_tests, "", budget), false},
      {"ticker", Case(language(), ticker("One up, one down.\n"), "", budget), false},
      {"serpentine", Case(language(), serpentine(4000), "", budget), false},
  };
}

}  // namespace esodiff::plusorminus2
