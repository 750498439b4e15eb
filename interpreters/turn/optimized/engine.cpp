// turn's optimized engine: plain steps at first, then cached transitions for as long as they pay.

#include <algorithm>

#include "interpreters/turn/optimized/transition_cache.hpp"

namespace esodiff::turn {
namespace optimized {
namespace {

class OptimizedEngine final : public Engine {
 public:
  void load(const Job& job) override {
    language().refuse_quirks(job.readings);
    stepper_.load(job);
    cache_.load(job.settings);
  }

  Status run(std::uint64_t budget) override {
    while (stepper_.can_step(budget)) {
      if (steps() < cache_.first_step()) {
        stepper_.run(std::min(budget, cache_.first_step()));
      } else {
        cache_.run(stepper_, budget);
      }
    }
    const bool has_halted = stepper_.machine().has_halted();
    BitWriter& writer = stepper_.progress().writer;
    if (has_halted) {
      writer.finish();
    }
    writer.hand_over();
    return has_halted ? Status::halted : Status::limit;
  }

  [[nodiscard]] std::uint64_t steps() const override { return stepper_.progress().steps; }
  [[nodiscard]] Fault fault() const override { return {}; }

  void snapshot(Snapshot& state) const override {
    stepper_.machine().snapshot(state);
    state.registers.push_back(stepper_.progress().reader.unread_bits());
    stepper_.progress().writer.list_leftover(state.leftover_bits);
  }

 private:
  Stepper stepper_;
  TransitionCache cache_;
};

}  // namespace
}  // namespace optimized

std::unique_ptr<Engine> make_optimized() { return std::make_unique<optimized::OptimizedEngine>(); }

}  // namespace esodiff::turn
