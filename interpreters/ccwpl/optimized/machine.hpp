// The state of a CCWPL run, and the way from one `1` to the next: a whole run of `0`s turns the
// wheel at once. While `status` is `limit`, now.pc is a character of the program.
#pragma once

#include "interpreters/ccwpl/optimized/program.hpp"
#include "interpreters/ccwpl/optimized/tape.hpp"
#include "interpreters/core/engine.hpp"

namespace esodiff::ccwpl::optimized {

// In the order of the wheel, which numbers them from 1.
enum class Command : std::uint8_t { nop, set, push, nor, branch, read, write, right, left, halt };

// All of the state but the tape and the streams.
struct Control {
  std::uint32_t pc = 0;
  Command wheel = Command::nop;
  // From the high bit down: two bits of count, the older value, the newer value.
  std::uint8_t cache = 0;

  [[nodiscard]] std::uint64_t number() const {
    return std::uint64_t{pc} << 8 | static_cast<unsigned>(wheel) << 4 | cache;
  }

  bool operator==(const Control&) const = default;
};

class Machine {
 public:
  void load(const Job& new_job);

  [[nodiscard]] bool can_step(std::uint64_t budget) const {
    return status == Status::limit && steps < budget;
  }

  // Passes the `0`s ahead, as far as `budget` allows. True if a `1` is then due and within it.
  [[nodiscard]] bool turn_wheel(std::uint64_t budget);
  // Runs the `1` that is due.
  void execute();
  void run(std::uint64_t budget);

  [[nodiscard]] Control control() const { return now; }
  [[nodiscard]] std::uint64_t traffic() const { return written + job.input->consumed(); }
  void snapshot(Snapshot& state) const;

  Job job;
  Program program;
  Tape tape;
  Control now;
  std::uint64_t steps = 0;
  std::uint64_t written = 0;
  bool input_ended = false;
  Status status = Status::limit;
  Fault fault;

 private:
  void go_to(std::uint32_t index);
  [[nodiscard]] std::uint32_t branch_target() const;
  void nor();
  void read();
  void move_left();
  void fail(std::string_view why);
};

}  // namespace esodiff::ccwpl::optimized
