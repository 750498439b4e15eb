// CCWPL's optimized engine.
#include "interpreters/ccwpl/language.hpp"
#include "interpreters/ccwpl/optimized/machine.hpp"

namespace esodiff::ccwpl {
namespace optimized {
namespace {

class BlockEngine final : public Engine {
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

std::unique_ptr<Engine> make_optimized() { return std::make_unique<optimized::BlockEngine>(); }

}  // namespace esodiff::ccwpl
