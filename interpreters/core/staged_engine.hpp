// An optimized engine in stages, so that a short run pays for no table: a Machine steps through a
// warm-up, then a FastPath drives it. Now and then the engine looks for a silent cycle of states,
// for a small share of the time, and skips all of its laps that fit the budget.
//
// Machine has load(job), run(budget), can_step(budget) and snapshot(state); the members steps,
// status and fault; traffic(), which grows with all input and output; and its whole state as
// control() and tape, the first cheap to compare.
// FastPath has load(job), and run(machine, budget, strides), which returns after that many of its
// own units of work, each at least a step, or sooner if the machine can step no more.
#pragma once

#include <algorithm>
#include <limits>
#include <optional>

#include "interpreters/core/language.hpp"

namespace esodiff {

// Positions in the Settings of the language.
struct StageSettings {
  std::size_t skip_cycles;
  std::size_t warm_up;
};

template <typename Machine, typename FastPath>
class StagedEngine final : public Engine {
 public:
  StagedEngine(const Language& language, StageSettings positions)
      : language_(language), positions_(positions) {}

  void load(const Job& job) override {
    language_.refuse_quirks(job.readings);
    machine_.load(job);
    fast_path_.load(job);
    warm_up_ = job.settings[positions_.warm_up];
    strides_ = job.settings[positions_.skip_cycles] != 0
                   ? 1 + warm_up_ / search_share
                   : std::numeric_limits<std::uint64_t>::max();
  }

  Status run(std::uint64_t budget) override {
    machine_.run(std::min(budget, warm_up_));
    while (machine_.can_step(budget)) {
      fast_path_.run(machine_, budget, strides_);
      if (machine_.can_step(budget) && !skip_cycle(budget)) {
        strides_ *= 2;
      }
    }
    return machine_.status;
  }

  [[nodiscard]] std::uint64_t steps() const override { return machine_.steps; }
  [[nodiscard]] Fault fault() const override { return machine_.fault; }
  void snapshot(Snapshot& state) const override { machine_.snapshot(state); }

 private:
  // One stride in this many is spent in search of a cycle.
  static constexpr std::uint64_t search_share = 32;

  // Goes on stride by stride, and tells whether a state came back. The tape is copied only once
  // the rest of the state has done so.
  bool skip_cycle(std::uint64_t budget) {
    const auto control = machine_.control();
    const std::uint64_t traffic = machine_.traffic();
    std::optional<std::uint64_t> marked_at;
    for (std::uint64_t spent = 0; spent < search_share + strides_ / search_share; ++spent) {
      fast_path_.run(machine_, budget, 1);
      if (!machine_.can_step(budget) || machine_.traffic() != traffic) {
        return false;
      }
      if (machine_.control() != control) {
        continue;
      }
      if (!marked_at) {
        marked_at = machine_.steps;
        marked_tape_ = machine_.tape;
      } else if (machine_.tape == marked_tape_) {
        machine_.steps = budget - (budget - *marked_at) % (machine_.steps - *marked_at);
        return true;
      }
      spent += marked_tape_.size() / search_share;
    }
    return false;
  }

  const Language& language_;
  StageSettings positions_;
  Machine machine_;
  FastPath fast_path_;
  decltype(Machine::tape) marked_tape_;
  std::uint64_t warm_up_ = 0;
  std::uint64_t strides_ = 0;  // From one search to the next.
};

}  // namespace esodiff
