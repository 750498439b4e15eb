// Runs a Stepper through cached transitions, and caches those that it has to make. A full cache is
// emptied. If it saved little, the run goes on without it, for twice as long each time.
#pragma once

#include "interpreters/turn/optimized/byte_tables.hpp"

namespace esodiff::turn::optimized {

class TransitionCache {
 public:
  void load(const Settings& settings);

  // The step from which run() should be used.
  [[nodiscard]] std::uint64_t first_step() const { return first_step_; }

  // Needs a step left to make. Returns when the program or the budget ends, the cache is full
  // or first_step() has moved, with the Stepper's Machine up to date.
  void run(Stepper& stepper, std::uint64_t budget);

 private:
  StateId follow(StateId from, Progress& progress, std::uint64_t budget);
  void empty();
  void pause_if_thrashing(const Stepper& stepper);

  Settings settings_{};
  Automaton automaton_;
  ByteTables byte_tables_;
  std::uint64_t first_step_ = 0;
  unsigned pauses_ = 0;  // In a row.
  // Since the cache was last emptied.
  std::uint64_t steps_made_ = 0;
  std::uint64_t steps_followed_ = 0;
};

}  // namespace esodiff::turn::optimized
