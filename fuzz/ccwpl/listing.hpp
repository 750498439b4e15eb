// A program as a list of commands. Adding or removing a `0` changes every later command; editing a
// Listing changes only the commands edited.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "fuzz/random.hpp"
#include "interpreters/core/case.hpp"

namespace esodiff::ccwpl {

// Numbered as on the wheel.
enum class Opcode : std::uint8_t { nop = 1, set, cache, nor, jump, read, write, right, left, halt };

inline constexpr int wheel_size = 10;

[[nodiscard]] Opcode first_opcode(const Readings& readings);
// How many `0`s turn the wheel from one command to another.
[[nodiscard]] constexpr int turns_between(Opcode from, Opcode to) {
  return (static_cast<int>(from) - static_cast<int>(to) + wheel_size) % wheel_size;
}

// Phrases spell commands by their numbers, with 0 for 10.
[[nodiscard]] constexpr Opcode opcode_of(char digit) {
  return digit == '0' ? Opcode::halt : static_cast<Opcode>(digit - '0');
}
// A gate, a copy or another few commands that do something together.
[[nodiscard]] std::string_view random_circuit(Random& random);

struct Listing {
  // One `1`, named by where the `0`s before it leave the wheel if no jump interferes.
  struct Entry {
    Opcode opcode = Opcode::nop;
    int laps = 0;  // Whole turns of the wheel before it.

    bool operator==(const Entry&) const = default;
  };

  Opcode start = Opcode::nop;
  std::vector<Entry> entries;
  int trailing_zeros = 0;

  // Leaves out every character but `0` and `1`.
  explicit Listing(const Case& test_case);

  [[nodiscard]] std::string text() const;
};

struct Executed {
  Opcode opcode = Opcode::nop;
  bool was_true = false;  // The referenced cell, before the command.
  std::uint64_t input_consumed = 0;
};

// What the reference engine does during at most `most_steps` steps of the case's budget.
[[nodiscard]] std::vector<Executed> executed_commands(const Case& test_case,
                                                      std::uint64_t most_steps);

}  // namespace esodiff::ccwpl
