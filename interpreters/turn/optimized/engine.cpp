// turn's optimized engine: joins the Machine to the streams.

#include "interpreters/turn/optimized/bit_reader.hpp"
#include "interpreters/turn/optimized/bit_writer.hpp"
#include "interpreters/turn/optimized/machine.hpp"

namespace esodiff::turn {
namespace optimized {
namespace {

class OptimizedEngine final : public Engine {
 public:
  void load(const Job& job) override {
    language().refuse_quirks(job.readings);
    machine_.load(job);
    reader_.load(job);
    writer_.load(job);
    steps_ = 0;
  }

  Status run(std::uint64_t budget) override {
    while (steps_ < budget && !machine_.has_halted()) {
      step();
    }
    if (machine_.has_halted()) {
      writer_.finish();
    }
    writer_.hand_over();
    return machine_.has_halted() ? Status::halted : Status::limit;
  }

  [[nodiscard]] std::uint64_t steps() const override { return steps_; }
  [[nodiscard]] Fault fault() const override { return {}; }

  void snapshot(Snapshot& state) const override {
    machine_.snapshot(state);
    state.registers.push_back(reader_.unread_bits());
    writer_.list_leftover(state.leftover_bits);
  }

 private:
  void step() {
    const Bits written = machine_.written();
    if (written.count() != 0) {
      writer_.put(written);
    }
    machine_.step(machine_.reads() ? read() : straight);
    ++steps_;
  }

  Rotation read() {
    if (reader_.may_wait()) {
      writer_.hand_over();
    }
    const int bit = reader_.take();
    if (bit == Input::end) {
      return u_turn;
    }
    return bit == 0 ? left : right;
  }

  Machine machine_;
  BitReader reader_;
  BitWriter writer_;
  std::uint64_t steps_ = 0;
};

}  // namespace
}  // namespace optimized

std::unique_ptr<Engine> make_optimized() { return std::make_unique<optimized::OptimizedEngine>(); }

}  // namespace esodiff::turn
