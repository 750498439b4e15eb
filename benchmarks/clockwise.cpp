// Long-running Clockwise programs. Each is an endless loop that the `?` of its first row closes.

#include "benchmarks/workload.hpp"
#include "fuzz/random.hpp"
#include "interpreters/clockwise/language.hpp"

namespace esodiff::clockwise {
namespace {

// Writes the opposite of each bit, a byte to a lap.
constexpr const char* inverter =
    " ?.+;.+;.+;.+;.+;.+;.+;R\n"
    " R                   +SR\n";

// Branches on every bit: 1 becomes 10, and 0 becomes 01.
constexpr const char* manchester_coder =
    " ?S.?;+;R\n"
    "    ;   S\n"
    "    +\n"
    "    ;\n"
    " R+S?   R\n";

// A five-way branch on the number of zeros before the next one, each arm with its own code.
constexpr const char* run_length_coder =
    " ?S.?.?.?.?;;;R\n"
    "    ; + ; +\n"
    "      ; + ;\n"
    "      ; ; -\n"
    "      - - ;\n"
    " R+S?S?S?S?   R\n";

// Silent, with an accumulator that grows by an amount that depends on the input.
constexpr const char* tally =
    " ?.+.+.+R\n"
    " R    ++R\n";

// For each bit, an inner loop counts down from 12 and writes a bit a lap.
constexpr const char* countdown =
    " ?S?;++++++++++++!R\n"
    "   R------------- R\n"
    " R+S;.           R\n";

// No input: a ring that spells a line of text again and again.
std::string banner(std::string_view text) {
  std::string row = " ?S";
  bool is_odd = false;
  for (const char character : text) {
    for (int bit = 6; bit >= 0; --bit) {
      const bool wants_odd = (character >> bit & 1) != 0;
      row += wants_odd == is_odd ? ";" : "+;";
      is_odd = wants_odd;
    }
  }
  return row + "R\n R" + std::string(row.size() - 2, ' ') + "R\n";
}

}  // namespace

std::vector<Workload> workloads() {
  constexpr std::uint64_t budget = 20'000'000;
  Random random(1);
  std::string noise(1U << 20, '\0');
  for (char& byte : noise) {
    byte = static_cast<char>(random.below(128));
  }
  return {
      {"inverter", Case(language(), inverter, noise, budget), true},
      {"manchester-coder", Case(language(), manchester_coder, noise, budget), true},
      {"run-length-coder", Case(language(), run_length_coder, noise, budget), true},
      {"tally", Case(language(), tally, noise, budget), true},
      {"countdown", Case(language(), countdown, noise, budget), true},
      {"banner", Case(language(), banner("Round and round it goes.\n"), "", budget), false},
  };
}

}  // namespace esodiff::clockwise
