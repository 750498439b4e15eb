// The optimized PlusOrMinus 2 engine: it runs blocks, and loops of one block in closed form.

#include <bit>

#include "interpreters/plusorminus2/optimized/code.hpp"
#include "interpreters/plusorminus2/optimized/printer.hpp"

namespace esodiff::plusorminus2 {
namespace optimized {
namespace {

// The least n from 1 with accumulator + n * delta = 0 modulo 256, or 256 if there is none.
unsigned laps_to_zero(unsigned accumulator, unsigned delta) {
  const int twos = std::countr_zero(delta | 256);
  if ((accumulator & ((1U << twos) - 1)) != 0) {
    return 256;
  }
  // An odd number is its own inverse modulo 8, and each of Newton's steps doubles the good bits.
  const unsigned odd = delta >> twos;
  unsigned inverse = odd * (2 - odd * odd);
  inverse *= 2 - odd * inverse;
  const unsigned period = 256 >> twos;
  return period - ((accumulator >> twos) * inverse & (period - 1));
}

// Brent's method: each state between blocks is compared with a mark that moves up at doubling
// intervals. A cycle that prints is not reported, since its output has to be made anyway.
class CycleFinder {
 public:
  // The steps in a silent cycle that ends now, or 0. Call it after every block.
  std::uint64_t period(const Place& place, std::uint8_t accumulator, std::uint64_t steps,
                       bool has_printed) {
    is_silent_ &= !has_printed;
    if (is_silent_ && accumulator == accumulator_ && place == place_) {
      const std::uint64_t length = steps - steps_;
      *this = {};
      return length;
    }
    if (--blocks_left_ == 0) {
      interval_ *= 2;
      blocks_left_ = interval_;
      place_ = place;
      accumulator_ = accumulator;
      steps_ = steps;
      is_silent_ = true;
    }
    return 0;
  }

 private:
  Place place_;
  std::uint8_t accumulator_ = 0;
  bool is_silent_ = false;  // Since the mark; false while there is none.
  std::uint64_t steps_ = 0;
  std::uint64_t interval_ = 1;
  std::uint64_t blocks_left_ = 1;
};

class BlockEngine final : public Engine {
 public:
  void load(const Job& job) override {
    language().refuse_quirks(job.readings);
    skips_cycles_ = job.settings[setting::skip_cycles] != 0;
    closes_loops_ = job.settings[setting::closed_loops] != 0;
    block_ = code_.load(job);
    printer_.load(job);
    cycles_ = {};
    accumulator_ = 0;
    steps_ = 0;
  }

  Status run(std::uint64_t budget) override {
    if (skips_cycles_) {
      run_blocks<true>(budget);
    } else {
      run_blocks<false>(budget);
    }
    printer_.flush();
    if (place().stage == Stage::running) {
      return Status::limit;
    }
    return place().stage == Stage::halted ? Status::halted : Status::error;
  }

  [[nodiscard]] std::uint64_t steps() const override { return steps_; }

  [[nodiscard]] Fault fault() const override {
    return place().stage == Stage::unknown_command ? Fault{place().cell, cause::unknown_command}
                                                   : Fault{};
  }

  void snapshot(Snapshot& state) const override {
    if (place().stage == Stage::running) {
      state.pcs.push_back({place().cell.y, place().cell.x, place().heading});
    }
    state.registers.push_back(accumulator_);
  }

 private:
  [[nodiscard]] const Place& place() const { return code_[block_].start; }

  template <bool SkipsCycles>
  void run_blocks(std::uint64_t budget) {
    // Locals stay in registers; members would be read again after each byte of output.
    BlockId id = block_;
    std::uint8_t accumulator = accumulator_;
    std::uint64_t steps = steps_;
    while (steps < budget) {
      const std::uint64_t steps_left = budget - steps;
      if (code_[id].steps == 0 || code_[id].steps > steps_left) [[unlikely]] {
        if (code_[id].start.stage != Stage::running) {
          break;
        }
        id = code_.fit(id, steps_left);
      }
      const Block& block = code_[id];
      unsigned laps = 1;
      if (block.next[1] == id && closes_loops_) {
        laps = block.next[0] == id ? 256 : laps_to_zero(accumulator, block.delta);
        if (std::uint64_t{laps} * block.steps > steps_left) {
          laps = steps_left / block.steps;
        }
      }
      const bool prints = block.print_count != 0;
      if (prints) {
        printer_.print(code_.prints(block), accumulator, block.delta, laps);
      }
      accumulator += laps * block.delta;
      steps += std::uint64_t{laps} * block.steps;
      id = code_.follow(id, accumulator != 0);
      if constexpr (SkipsCycles) {
        const std::uint64_t period = cycles_.period(code_[id].start, accumulator, steps, prints);
        if (period != 0) [[unlikely]] {
          steps = budget - (budget - steps) % period;
        }
      }
    }
    block_ = id;
    accumulator_ = accumulator;
    steps_ = steps;
  }

  bool skips_cycles_ = false;
  bool closes_loops_ = false;
  Code code_;
  CycleFinder cycles_;

  BlockId block_ = 0;
  std::uint8_t accumulator_ = 0;
  std::uint64_t steps_ = 0;
  Printer printer_;
};

}  // namespace
}  // namespace optimized

std::unique_ptr<Engine> make_optimized() { return std::make_unique<optimized::BlockEngine>(); }

}  // namespace esodiff::plusorminus2
