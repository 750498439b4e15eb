// Exhaustions of a sound engine and of a faulty one.
#pragma once

#include "harness/exhaust/exhaustion.hpp"
#include "interpreters/registry.hpp"
#include "oracles/engine_oracle.hpp"

namespace esodiff::test {

inline Exhaustion plan_for(std::string_view name, Extent largest) {
  const Language& language = find_language(name);
  return {.base = Case(language),
          .space = space_of(language, {}),
          .largest = largest,
          .engine = optimized_oracle(language)};
}

// An optimized engine that miscounts its steps when the last cell is `S`, visited or not.
class TripsOnLastCell final : public Engine {
 public:
  void load(const Job& job) override {
    trips_ = job.grid->height() > 1 && job.grid->row(job.grid->height() - 1).ends_with('S');
    inner_->load(job);
  }
  Status run(std::uint64_t budget) override { return inner_->run(budget); }
  [[nodiscard]] std::uint64_t steps() const override { return inner_->steps() + (trips_ ? 1 : 0); }
  [[nodiscard]] Fault fault() const override { return inner_->fault(); }
  void snapshot(Snapshot& state) const override { inner_->snapshot(state); }

 private:
  std::unique_ptr<Engine> inner_ = find_language("clockwise").make_optimized();
  bool trips_ = false;
};

inline Exhaustion plan_with_fault(Extent largest) {
  Exhaustion plan = plan_for("clockwise", largest);
  plan.engine = engine_oracle("tripping", *plan.base.language,
                              [] { return std::make_unique<TripsOnLastCell>(); });
  return plan;
}

}  // namespace esodiff::test
