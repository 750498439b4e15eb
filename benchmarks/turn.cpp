// Long-running turn programs, chosen so that each part of the optimized engine carries at least
// one.

#include "benchmarks/workload.hpp"
#include "fuzz/random.hpp"
#include "interpreters/turn/language.hpp"

namespace esodiff::turn {
namespace {

// A PC circles in the box, and every four steps sends a new one east along `belt`.
std::string conveyor(const std::string& belt) {
  return ".####\n>\\+.#" + belt + "\n.#..#\n.####\n";
}

// Each bit is written `bits` reads after it was read, so there are 2^bits states.
std::string delay_line(int bits) { return conveyor("Z" + std::string(4 * bits, '.') + "N"); }

// At the wall after the read, a 0 goes north and writes 00, and a 1 goes south and writes 1.
constexpr const char* prefix_coder =
    ".....Z\n"
    ".####Z\n"
    ">\\+.#Z#\n"
    ".#..#Z\n"
    ".####\n";

// Mirrors, forks, readers, writers and `O` cells in a box, which soon fills with PCs.
std::string crowded_box(Random& random, int side) {
  const std::string lid = std::string(side + 2, '#') + "\n";
  std::string text = lid;
  for (int y = 0; y < side; ++y) {
    text += '#';
    for (int x = 0; x < side; ++x) {
      text += random.pick("..........##//\\\\-|++OZN>v");
    }
    text += "#\n";
  }
  return text + lid;
}

// One PC a row, each walking to the far edge. No state comes twice.
std::string race(int side) {
  std::string text;
  for (int y = 0; y < side; ++y) {
    text.append(">").append(side - 1, '.').append("\n");
  }
  return text;
}

}  // namespace

std::vector<Workload> workloads() {
  Random random(1);
  std::string noise(1U << 17, '\0');
  for (char& byte : noise) {
    byte = static_cast<char>(random.below(256));
  }
  // Every budget ends before the input does.
  const auto filter = [&](std::string program, std::uint64_t budget) {
    return Case(language(), std::move(program), noise, budget);
  };
  return {
      {"inverter", filter(conveyor("Z|N"), 2'000'000), true},
      {"prefix-coder", filter(prefix_coder, 2'000'000), true},
      {"pair-parity", filter(conveyor("ZO/N"), 2'000'000), true},
      {"delay-6-bits", filter(delay_line(6), 2'000'000), true},
      {"delay-32-bits", filter(delay_line(32), 1'000'000), true},
      {"crowded-box", filter(crowded_box(random, 40), 1000), true},
      {"race", Case(language(), race(2000)), false},
  };
}

}  // namespace esodiff::turn
