#include "interpreters/turn/optimized/stepper.hpp"

namespace esodiff::turn::optimized {

void Stepper::load(const Job& job) {
  machine_.load(job);
  cycles_.load(job.settings, machine_);
  stretch_bits_ = edge_bits_of(job.settings);
  progress_.reader.load(job);
  progress_.writer.load(job);
  progress_.steps = 0;
}

[[gnu::always_inline]] inline Symbol Stepper::step(std::uint64_t budget) {
  auto& [reader, writer, steps] = progress_;
  const Bits written = machine_.written();
  bool is_silent = written.count() == 0;
  if (!is_silent) {
    writer.put(written);
  }
  Symbol symbol = reader.idle_symbol();
  if (machine_.reads()) {
    if (reader.may_wait()) {
      writer.hand_over();
    }
    symbol = reader.take();
    is_silent &= symbol == Symbol::end;
  }
  constexpr std::array<Rotation, symbol_count> rotations{left, right, u_turn};
  machine_.step(rotations[static_cast<unsigned>(symbol)]);
  ++steps;
  if (!is_silent || machine_.has_halted()) {
    cycles_.restart();
  } else if (const std::uint64_t period = cycles_.period(machine_); period != 0) {
    steps += (budget - steps) / period * period;
  }
  return symbol;
}

void Stepper::run(std::uint64_t budget) {
  while (can_step(budget)) {
    step(budget);
  }
}

std::optional<Stretch> Stepper::run_stretch(std::uint64_t budget) {
  const std::uint64_t start = progress_.steps;
  Stretch stretch{.written = machine_.written()};
  stretch.symbol = step(budget);
  while (can_step(budget)) {
    const bool needs_input = machine_.reads() && stretch.symbol != Symbol::end;
    if (needs_input || stretch.written.count() >= stretch_bits_) {
      stretch.steps = progress_.steps - start;
      return stretch;
    }
    stretch.written.append(machine_.written());
    step(budget);
  }
  return std::nullopt;
}

}  // namespace esodiff::turn::optimized
