// The state of a Streetcode run, and driving one cell at a time: for short runs, for the end of a
// budget, and wherever a Block cannot be run whole. The pointer is always within the tape.
#pragma once

#include <utility>

#include "interpreters/streetcode/optimized/street_map.hpp"

namespace esodiff::streetcode::optimized {

class Machine {
 public:
  void load(const Job& new_job);

  [[nodiscard]] bool can_step(std::uint64_t budget) const {
    return status == Status::limit && steps < budget;
  }
  void run(std::uint64_t budget);

  // `I` and `O`, with the car at `from`. False if the run ends there.
  bool read(std::int64_t& cell, Car from) {
    const int byte = job.input->take();
    if (static_cast<unsigned>(byte) < single_bytes_) [[likely]] {
      cell = byte;
      return true;
    }
    read_other(byte, cell, from);
    return status == Status::limit;
  }
  bool write(std::int64_t value, Car from) {
    ++written;
    if (static_cast<std::uint64_t>(value) < single_bytes_) [[likely]] {
      job.output->put(static_cast<char>(value));
      return true;
    }
    write_other(value, from);
    return status == Status::limit;
  }

  [[nodiscard]] std::pair<Car, std::int64_t> control() const { return {car, pointer}; }
  [[nodiscard]] std::uint64_t traffic() const { return written + job.input->consumed(); }
  void snapshot(Snapshot& state) const;

  Job job;
  StreetMap map;
  Car car;
  std::vector<std::int64_t> tape;
  std::int64_t pointer = 0;
  std::uint64_t steps = 0;
  std::uint64_t written = 0;
  Status status = Status::limit;
  Fault fault;

 private:
  void execute();
  void read_other(int byte, std::int64_t& cell, Car from);
  void write_other(std::int64_t value, Car from);
  void fail(std::string_view why, Car from);
  // Throws LimitExceeded past limits::memory.
  void grow_tape();

  unsigned single_bytes_ = 0;  // Each value below this is one byte, in and out.
};

}  // namespace esodiff::streetcode::optimized
