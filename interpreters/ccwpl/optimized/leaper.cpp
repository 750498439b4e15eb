#include "interpreters/ccwpl/optimized/leaper.hpp"

#include <algorithm>

#include "interpreters/ccwpl/language.hpp"
#include "interpreters/ccwpl/settings.hpp"

namespace esodiff::ccwpl::optimized {
namespace {

constexpr std::size_t first_cache_size = 32;
constexpr std::uint64_t steps_alone_per_step_traced = 8;

std::size_t largest_cache(const Machine& machine) {
  return std::bit_floor(std::max(machine.job.settings[setting::cached_leaps], 2U));
}

}  // namespace

void Leaper::run(Machine& machine, std::uint64_t budget, std::uint64_t strides) {
  // A leap pays only if the program comes back, which few do in fewer steps than their length.
  machine.run(std::min<std::uint64_t>(budget, machine.program.length()));
  while (strides > 0 && machine.can_step(budget)) {
    if (!has_cache_) {
      cache_.reset(std::min(first_cache_size, largest_cache(machine)));
      has_cache_ = true;
      tally_ = {};
    }
    View last = 0;
    const std::uint64_t hits = replay(machine, budget, strides, last);
    tally_.hits += hits;
    strides -= hits;
    if (strides > 0 && machine.can_step(budget)) {
      learn(machine, budget, last);
      --strides;
    }
  }
}

std::uint64_t Leaper::replay(Machine& machine, std::uint64_t budget, std::uint64_t strides,
                             View& last) {
  Lookahead ahead(*machine.job.input, machine.job.readings.is(InputSpace::skipped),
                  machine.job.settings[setting::lookahead]);
  const std::size_t held_output = machine.job.settings[setting::held_output];
  Control control = machine.now;
  std::uint64_t steps_left = budget - machine.steps;
  std::size_t text_size = 0;
  const auto hand_over = [&] {
    machine.written += text_size;
    machine.job.output->write({text_.data(), text_size});
    text_size = 0;
  };
  std::uint64_t hits = 0;
  View now = 0;
  for (; hits < strides; ++hits) {
    now = view_of(machine, ahead);
    const Leap* const leap = cache_.find(control.number(), now);
    if (leap == nullptr || leap->steps > steps_left) {
      break;
    }
    steps_left -= leap->steps;
    control = leap->to;
    machine.tape.flip(view::radius, (now >> view::cells & leap->stored) ^ leap->values);
    machine.tape.move(leap->shift);
    ahead.use(leap->reads);
    std::memcpy(&text_[text_size], leap->text.data(), leap->text.size());
    text_size += leap->writes;
    if (text_size > held_output) {
      hand_over();
    }
  }
  last = now;
  machine.now = control;
  machine.steps = budget - steps_left;
  ahead.settle();
  hand_over();
  return hits;
}

void Leaper::learn(Machine& machine, std::uint64_t budget, View start) {
  const std::optional<Leap> leap = trace_leap(machine, start, budget);
  if (!leap) {
    return;
  }
  cache_.add(*leap, start);
  tally_.traced_steps += leap->steps;
  if (++tally_.traced <= cache_.size() / 2) {
    return;
  }
  if (cache_.size() < largest_cache(machine)) {
    cache_.reset(std::min(4 * cache_.size(), largest_cache(machine)));
  } else if (tally_.hits < tally_.traced) {
    machine.run(
        std::min(budget, machine.steps + steps_alone_per_step_traced * tally_.traced_steps));
  }
  tally_ = {};
}

}  // namespace esodiff::ccwpl::optimized
