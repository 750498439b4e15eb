// The whole state of a Brainfuck run, and the way to take one step at a time.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "interpreters/brainfuck/language.hpp"

namespace esodiff::brainfuck::optimized {

// A value lies in the high bits, so that cells of every width wrap without a mask.
using Cell = std::uint32_t;

class Machine {
 public:
  void load(const Job& job);
  void run(std::uint64_t budget);
  void snapshot(Snapshot& state) const;

  [[nodiscard]] bool can_step(std::uint64_t budget) const {
    return status == Status::limit && steps < budget;
  }
  [[nodiscard]] std::uint64_t traffic() const { return written_ + input_->consumed(); }
  [[nodiscard]] std::pair<std::size_t, std::size_t> control() const { return {next, pointer}; }

  void go_to(std::size_t command) {
    next = command;
    if (next == commands.size()) {
      status = Status::halted;
    }
  }

  // Makes the tape hold `cell`, or as much as the limit on memory allows.
  void extend_to(std::size_t cell);

  void write(Cell cell) {
    ++written_;
    output_->put(static_cast<char>(cell >> spare_bits));
  }

  void read(Cell& cell) {
    const int byte = input_->take();
    cell = byte != Input::end ? static_cast<Cell>(byte) << spare_bits
                              : (cell & kept_at_end_) | set_at_end_;
  }

  std::string commands;
  std::vector<std::uint32_t> partners;  // Parallel to the commands; set for brackets.
  unsigned spare_bits = 0;              // Below a cell's value.

  std::vector<Cell> tape;
  std::size_t pointer = 0;
  std::size_t next = 0;
  std::uint64_t steps = 0;
  Status status = Status::limit;
  Fault fault;

 private:
  void pair_brackets();
  void fail(Status how, std::size_t command, std::string_view why);
  [[nodiscard]] Position place_of(std::size_t command) const;

  const Grid* grid_ = nullptr;
  Input* input_ = nullptr;
  Output* output_ = nullptr;
  bool clamps_ = false;
  Cell kept_at_end_ = 0;  // What `,` does to the bits of a cell at the end of the input.
  Cell set_at_end_ = 0;
  std::uint64_t written_ = 0;
  std::vector<std::uint32_t> open_brackets_;
};

}  // namespace esodiff::brainfuck::optimized
