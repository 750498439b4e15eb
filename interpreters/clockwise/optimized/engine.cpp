// The optimized Clockwise engine: it goes from leap to leap, and works out those it does not know.

#include "interpreters/clockwise/optimized/cycle_finder.hpp"
#include "interpreters/clockwise/optimized/leap_cache.hpp"

namespace esodiff::clockwise {
namespace optimized {
namespace {

class LeapingEngine final : public Engine {
 public:
  void load(const Job& job) override {
    language().refuse_quirks(job.readings);
    limits::padded_area.check(job.grid->padded_area());
    readings_ = job.readings;
    skips_cycles_ = job.settings[setting::skip_cycles] != 0;
    steps_ = 0;
    track_.load(*job.grid, job.readings);
    is_valid_ = track_.has_start();
    if (!is_valid_) {
      return;
    }
    state_ = {.block = blocks_.load(track_, job)};
    composer_.load(job);
    leaps_.load(job.settings);
    input_.load(job);
    output_.load(job);
    cycles_.restart(moment(state_, 0));
  }

  Status run(std::uint64_t budget) override {
    if (!is_valid_) {
      return Status::invalid;
    }
    if (skips_cycles_) {
      leap_until<true>(budget);
    } else {
      leap_until<false>(budget);
    }
    if (place().stage != Stage::halted) {
      return place().has_ended() ? Status::error : Status::limit;
    }
    if (readings_.is(PartialChar::padded)) {
      output_.pad();
    }
    return Status::halted;
  }

  [[nodiscard]] std::uint64_t steps() const override { return steps_; }

  [[nodiscard]] Fault fault() const override {
    if (!is_valid_) {
      return {{}, cause::no_cells};
    }
    switch (place().stage) {
      case Stage::left_grid:
        return {place().cell, cause::left_grid};
      case Stage::unknown_command:
        return {place().cell, cause::unknown_command};
      case Stage::no_input:
        return {place().cell, cause::no_input};
      default:
        return {};
    }
  }

  void snapshot(Snapshot& state) const override {
    if (!is_valid_) {
      return;
    }
    const Place here = place();
    if (!here.has_ended()) {
      state.pcs.push_back(
          {here.cell.y, here.cell.x, here.heading, static_cast<std::uint8_t>(here.stage)});
    }
    state.registers = {state_.accumulator,
                       static_cast<std::int64_t>(input_.bits_read(state_.unread))};
    output_.append_leftover(state.leftover_bits);
  }

 private:
  [[nodiscard]] Place place() const { return blocks_[state_.block].start; }

  [[nodiscard]] CycleFinder::Moment moment(const State& state, std::uint64_t steps) const {
    return {blocks_[state.block].start, state.unread, input_.cursor(),
            state.accumulator,          steps,        input_.bytes_read()};
  }

  template <bool SkipsCycles>
  void leap_until(std::uint64_t budget) {
    // Locals stay in registers; members would be read again after each byte of output.
    State state = state_;
    std::uint64_t steps = steps_;
    Pause pause = pause_before(blocks_[state.block], state.unread);
    while (steps < budget && pause != Pause::ended) {
      if (pause == Pause::needs_byte) {
        state.unread = input_.next_byte();
        if (state.unread == Unread::endless_zeros() && readings_.is(EmptyInput::error)) {
          const Position cell = blocks_[state.block].start.cell;
          state.block = blocks_.find_or_add({.cell = cell, .stage = Stage::no_input});
          ++steps;
          break;
        }
      }
      const Leap* leap = leaps_.find(blocks_.serial(state.block), state);
      if (leap == nullptr || leap->steps > budget - steps) [[unlikely]] {
        leap = work_out(state, budget - steps);
      }
      state = {state.accumulator + leap->delta, leap->next, leap->unread};
      steps += leap->steps;
      pause = leap->pause;
      output_.write(leap->bits, leap->bit_count);
      if constexpr (SkipsCycles) {
        if (cycles_.closes_lap(*leap, moment(state, steps))) [[unlikely]] {
          const CycleFinder::Moment& mark = cycles_.mark();
          const std::uint64_t laps = (budget - steps) / (steps - mark.steps);
          state.accumulator +=
              static_cast<std::int64_t>(laps) * (state.accumulator - mark.accumulator);
          input_.skip_rounds(laps * (input_.bytes_read() - mark.bytes_read));
          steps += laps * (steps - mark.steps);
          cycles_.restart(moment(state, steps));
        }
      }
    }
    state_ = state;
    steps_ = steps;
  }

  [[gnu::noinline]] const Leap* work_out(State from, std::uint64_t steps_left) {
    const std::uint64_t serial = blocks_.serial(from.block);
    newest_ = composer_.compose(blocks_, from, steps_left);
    // A leap that the budget has cut short would evict the whole one.
    if (newest_.steps < steps_left) {
      leaps_.store(serial, from, newest_);
    }
    return &newest_;
  }

  Readings readings_;
  bool skips_cycles_ = false;
  bool is_valid_ = false;

  Track track_;
  Blocks blocks_;
  Composer composer_;
  LeapCache leaps_;
  Leap newest_;
  CycleFinder cycles_;

  State state_;
  std::uint64_t steps_ = 0;
  InputQueue input_;
  OutputQueue output_;
};

}  // namespace
}  // namespace optimized

std::unique_ptr<Engine> make_optimized() { return std::make_unique<optimized::LeapingEngine>(); }

}  // namespace esodiff::clockwise
