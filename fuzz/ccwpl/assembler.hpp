// Writes a program command by command, and its input with it. A rough model of the machine says
// where a jump leaves the wheel and which commands would end the run.
#pragma once

#include <array>

#include "fuzz/ccwpl/listing.hpp"
#include "fuzz/drafting.hpp"

namespace esodiff::ccwpl {

class Assembler {
 public:
  struct Style {
    Audience audience = Audience::engines;
    bool may_fail = false;  // Whether to write commands that end the run with a fault.
    bool may_loop = false;  // Whether to write jumps that go back further than the model follows.
    int lap_share = 0;      // Of commands that a needless turn of the wheel precedes.
  };

  // Empties the program and the input. Both arguments must outlive the calls that follow.
  void begin(Random& random, const Style& style, Case& test_case);

  // Leaves out a command that the Style forbids.
  void add(Opcode opcode);
  void add(std::string_view phrase);
  void repeat(Opcode opcode, int count);
  // Reads a `0` and jumps on it, in a way that ends under the readings, if there is one.
  void jump_back();
  void turn_to(Opcode opcode);
  void turn_wheel(int laps);
  // Makes the cache and the cells near the pointer show in the output.
  void reveal_state();

  [[nodiscard]] Forecast forecast() const;

 private:
  [[nodiscard]] bool is_allowed(Opcode opcode) const;
  [[nodiscard]] bool avoids_gaps() const { return style_.audience == Audience::rules; }
  void jump();
  void nor();
  void read();
  [[nodiscard]] bool is(auto value) const { return test_case_->readings.is(value); }
  // Far cells share a bit, which at worst misleads the model.
  [[nodiscard]] std::uint64_t referenced_bit() const { return std::uint64_t{1} << (pointer_ & 63); }
  [[nodiscard]] bool is_true() const { return (memory_ & referenced_bit()) != 0; }
  void store(bool value) {
    memory_ = (memory_ & ~referenced_bit()) | (value ? referenced_bit() : 0);
  }

  Random* random_ = nullptr;
  Case* test_case_ = nullptr;
  Style style_;
  Opcode wheel_ = Opcode::nop;
  int pointer_ = 0;
  std::uint64_t memory_ = 0;
  unsigned cache_ = 0;
  int cached_ = 0;
  bool has_input_ended_ = false;
  bool has_ended_ = false;
  bool has_jumped_back_ = false;
  bool prints_ = false;
  int repeated_steps_ = 0;
};

}  // namespace esodiff::ccwpl
