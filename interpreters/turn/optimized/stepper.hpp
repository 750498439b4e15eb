// A Machine joined to its input and output, run one step at a time.
#pragma once

#include <algorithm>
#include <optional>

#include "interpreters/turn/optimized/bit_reader.hpp"
#include "interpreters/turn/optimized/bit_writer.hpp"
#include "interpreters/turn/optimized/cycle_finder.hpp"

namespace esodiff::turn::optimized {

// Where a run stands apart from its Machine. A cached transition moves only this.
struct Progress {
  BitReader reader;
  BitWriter writer;
  std::uint64_t steps = 0;
};

inline unsigned edge_bits_of(const Settings& settings) {
  static_assert(most_edge_bits <= Bits::capacity);
  return std::clamp(settings[setting::edge_bits], 1U, most_edge_bits);
}

// The steps from one state up to the next that needs a bit of input, or up to `edge-bits` of
// output. They depend only on the first state and the symbol.
struct Stretch {
  Symbol symbol = Symbol::zero;
  Bits written;
  std::uint64_t steps = 0;
};

class Stepper {
 public:
  void load(const Job& job);

  void run(std::uint64_t budget);
  // Needs a step left to make. Nothing when the program or the budget ends first.
  std::optional<Stretch> run_stretch(std::uint64_t budget);
  // Cached transitions have led to this state.
  void jump_to(Image image) {
    machine_.restore(image);
    cycles_.restart();
  }

  [[nodiscard]] bool can_step(std::uint64_t budget) const {
    return progress_.steps < budget && !machine_.has_halted();
  }
  [[nodiscard]] const Machine& machine() const { return machine_; }
  [[nodiscard]] const Progress& progress() const { return progress_; }
  [[nodiscard]] Progress& progress() { return progress_; }

 private:
  // Returns what it read. May go on round a silent cycle for as long as the budget allows.
  Symbol step(std::uint64_t budget);

  Machine machine_;
  CycleFinder cycles_;
  unsigned stretch_bits_ = 0;
  Progress progress_;
};

}  // namespace esodiff::turn::optimized
