#include "interpreters/turn/optimized/transition_cache.hpp"

#include <algorithm>

namespace esodiff::turn::optimized {

void TransitionCache::load(const Settings& settings) {
  settings_ = settings;
  first_step_ = settings[setting::cache_after];
  pauses_ = 0;
  empty();
}

void TransitionCache::run(Stepper& stepper, std::uint64_t budget) {
  Progress& progress = stepper.progress();
  // A large state is dear to save and seldom comes again, so a run must be longer to risk it.
  const Machine& machine = stepper.machine();
  const std::uint64_t warm_up = settings_[setting::cache_after] * (1 + machine.pc_count() / 64) +
                                machine.board().store_count() / 8;
  if (progress.steps < warm_up) {
    first_step_ = warm_up;
    return;
  }
  std::optional<StateId> at = automaton_.find_or_add(machine);
  while (at) {
    const std::uint64_t start = progress.steps;
    const StateId from = follow(*at, progress, budget);
    if (progress.steps != start) {
      steps_followed_ += progress.steps - start;
      stepper.jump_to(automaton_.image_of(from));
    }
    const std::optional<Stretch> stretch =
        progress.steps < budget ? stepper.run_stretch(budget) : std::nullopt;
    if (!stretch) {
      return;
    }
    steps_made_ += stretch->steps;
    at = automaton_.find_or_add(machine);
    if (at) {
      automaton_[from].edges[static_cast<unsigned>(stretch->symbol)] = {stretch->written,
                                                                        stretch->steps, *at};
    }
  }
  pause_if_thrashing(stepper);
  empty();
}

// Stops before a read that may wait: the Stepper hands over that step's own output first.
StateId TransitionCache::follow(StateId from, Progress& progress, std::uint64_t budget) {
  auto& [reader, writer, steps] = progress;
  for (StateId at = from;;) {
    if (automaton_[at].reads && reader.starts_byte()) {
      at = byte_tables_.follow(automaton_, at, progress, budget);
    }
    const State& state = automaton_[at];
    if (state.reads && reader.may_wait()) {
      return at;
    }
    const Edge<StateId>& edge = state.on(state.reads ? reader.peek() : reader.idle_symbol());
    if (!edge.fits(budget - steps)) {
      return at;
    }
    if (state.reads) {
      reader.take();
    }
    writer.put(edge.written);
    steps += edge.steps;
    at = edge.next;
  }
}

void TransitionCache::empty() {
  automaton_.reset(settings_[setting::cache_bytes]);
  byte_tables_.reset(settings_);
  steps_made_ = 0;
  steps_followed_ = 0;
}

void TransitionCache::pause_if_thrashing(const Stepper& stepper) {
  constexpr unsigned most_doublings = 10;
  if (steps_followed_ > settings_[setting::cache_gain] * steps_made_) {
    pauses_ = 0;
    return;
  }
  // Few steps can fill the cache when states are large, so their size counts too. A step that is
  // being stored costs about four plain ones.
  const std::uint64_t wasted = 1 + steps_made_ + settings_[setting::cache_bytes] / 32 +
                               stepper.machine().board().store_count();
  pauses_ = std::min(pauses_ + 1, most_doublings);
  first_step_ = stepper.progress().steps + (4 * wasted << pauses_);
}

}  // namespace esodiff::turn::optimized
