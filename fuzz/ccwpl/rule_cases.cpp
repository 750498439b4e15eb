#include "fuzz/ccwpl/rule_cases.hpp"

#include <array>

#include "fuzz/sketch.hpp"

namespace esodiff::ccwpl {
namespace {

// Where a narrow number wraps, or a small array ends.
int random_bound(Random& random) {
  if (random.one_in(12)) {
    return random.pick_from(std::array{65'536, 65'536, 65'536, 1024, 4096});
  }
  return random.pick_from(std::array{16, 32, 64, 128, 128, 256, 256, 256});
}

void write_mixed_commands(Random& random, Assembler& assembler) {
  Mix mix;
  mix.reset(random, "122333444555666888999");
  for (int left = random.between(4, 30); left > 0; --left) {
    const Opcode opcode = opcode_of(mix.draw(random));
    if (random.one_in(8)) {
      assembler.add(random_circuit(random));
    } else if (opcode == Opcode::jump && random.one_in(3)) {
      assembler.jump_back();
    } else {
      assembler.repeat(opcode, random.one_in(8) ? random.between(2, 4) : 1);
    }
    if (random.percent(60)) {
      assembler.add(opcode == Opcode::cache && random.one_in(2) ? "47" : "7");
    }
  }
}

// Marks the first cells, so that a pointer that wraps finds them again; then writes and marks the
// cells around the bound, and comes back.
void write_far_trip(Random& random, Assembler& assembler) {
  constexpr int margin = 3;
  const int bound = random_bound(random);
  assembler.add("2868");
  assembler.repeat(Opcode::right, bound - margin - 2);
  for (int left = 2 * margin; left > 0; --left) {
    assembler.add(random.one_in(2) ? "7278" : "7678");
  }
  assembler.add("27");
  for (int left = 2 * margin; left > 0; --left) {
    assembler.add("97");
  }
  assembler.repeat(Opcode::left, bound - margin - 2);
  assembler.add("79797");
}

void write_repetition(Random& random, Assembler& assembler) {
  const int bound = random_bound(random);
  const int count = bound + random.between(-1, 2);
  assembler.add("636");
  if (random.one_in(2)) {
    assembler.turn_wheel(count / wheel_size + 1);
  } else if (bound > 1024 || random.one_in(2)) {
    assembler.repeat(opcode_of(random.pick("12377")), count);
  } else {
    for (int left = count; left > 0; --left) {
      assembler.add("67");
    }
  }
}

}  // namespace

void write_rule_case(Random& random, Assembler& assembler) {
  const int roll = random.below(100);
  if (roll < 10) {
    write_far_trip(random, assembler);
  } else if (roll < 20) {
    write_repetition(random, assembler);
  } else {
    assembler.add(random.pick_from(std::array{"", "7", "33", "6363"}));
    write_mixed_commands(random, assembler);
  }
  assembler.reveal_state();
  assembler.add(Opcode::halt);
  if (random.percent(60)) {
    assembler.add("70");  // Shows an interpreter that goes on.
  }
}

}  // namespace esodiff::ccwpl
