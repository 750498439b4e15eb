// Streetcode's optimized engine.
#include "interpreters/streetcode/language.hpp"
#include "interpreters/streetcode/optimized/machine.hpp"

namespace esodiff::streetcode {
namespace optimized {
namespace {

class GraphEngine final : public Engine {
 public:
  void load(const Job& job) override {
    language().refuse_quirks(job.readings);
    machine_.load(job);
  }

  Status run(std::uint64_t budget) override {
    machine_.run(budget);
    return machine_.status;
  }

  [[nodiscard]] std::uint64_t steps() const override { return machine_.steps; }
  [[nodiscard]] Fault fault() const override { return machine_.fault; }
  void snapshot(Snapshot& state) const override { machine_.snapshot(state); }

 private:
  Machine machine_;
};

}  // namespace
}  // namespace optimized

std::unique_ptr<Engine> make_optimized() { return std::make_unique<optimized::GraphEngine>(); }

}  // namespace esodiff::streetcode
