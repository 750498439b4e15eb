// The properties of every language.
#include <fmt/format.h>

#include "fuzz/reduce/reduction.hpp"
#include "interpreters/registry.hpp"
#include "properties/sabotage.hpp"

namespace esodiff::properties {
namespace {

// Loads without forgetting that the last run was cut short.
class Unforgetting final : public Wrapper {
 public:
  using Wrapper::Wrapper;

  void load(const Job& job) override {
    stale_steps_ = was_cut_ ? 1 : 0;
    Wrapper::load(job);
  }
  Status run(std::uint64_t budget) override {
    const Status status = Wrapper::run(budget);
    was_cut_ = status == Status::limit;
    return status;
  }
  [[nodiscard]] std::uint64_t steps() const override { return Wrapper::steps() + stale_steps_; }

 private:
  bool was_cut_ = false;
  std::uint64_t stale_steps_ = 0;
};

// Writes a byte whenever the budget ends, as if to flush a buffer.
class EagerFlusher final : public Wrapper {
 public:
  using Wrapper::Wrapper;

  void load(const Job& job) override {
    output_ = job.output;
    Wrapper::load(job);
  }
  Status run(std::uint64_t budget) override {
    const Status status = Wrapper::run(budget);
    output_->write(status == Status::limit ? "\n" : "");
    return status;
  }

 private:
  Output* output_ = nullptr;
};

bool has_written(const Outcome& outcome) {
  return !outcome.output.empty() || !outcome.state.leftover_bits.empty();
}

std::uint64_t some_step_of(const Outcome& whole, const Trial& trial) {
  return trial.number(0) % (whole.steps + 1);
}

Verdict check_determinism(const Trial& trial, Bench& bench) {
  Runner fresh(bench.rig.make_engine());
  const Outcome& expected = fresh.run(trial.test_case);
  bench.first.load(trial.test_case);
  bench.first.run_to(some_step_of(expected, trial));
  if (bench.first.run(trial.test_case) != expected) {
    return Verdict::fails("an engine that has run before gives another Outcome than a new one");
  }
  return Verdict::holds(has_written(expected));
}

Verdict check_larger_budget(const Trial& trial, Bench& bench) {
  const Outcome& whole = bench.first.run(trial.test_case);
  const std::uint64_t budget = some_step_of(whole, trial);
  bench.second.load(trial.test_case);
  const Outcome& part = bench.second.run_to(budget);
  if (!whole.output.starts_with(part.output)) {
    return Verdict::fails(fmt::format("the output of {} steps is not extended", budget));
  }
  if (part.steps != budget || (budget < whole.steps && part.status != Status::limit)) {
    return Verdict::fails(fmt::format("a budget of {} does not stop the run there", budget));
  }
  const bool grows =
      part.output != whole.output || part.state.leftover_bits != whole.state.leftover_bits;
  if (bench.second.run_to(trial.test_case.max_steps) != whole) {
    return Verdict::fails(fmt::format("going on after {} steps changes the Outcome", budget));
  }
  return Verdict::holds(budget > 0 && grows);
}

Verdict check_saving(const Trial& trial, Bench& bench) {
  const Case loaded = bench.rig.save_and_load(trial.test_case);
  const Outcome& outcome = bench.first.run(trial.test_case);
  if (loaded != trial.test_case || bench.second.run(loaded) != outcome) {
    return Verdict::fails("the loaded case is not the saved one");
  }
  const Case plain(*trial.test_case.language);
  return Verdict::holds(has_written(outcome) &&
                        (loaded.readings != plain.readings || loaded.settings != plain.settings));
}

// The failure to keep is a difference from an engine that takes one command for a blank.
Verdict check_reducing(const Trial& trial, Bench& bench) {
  const std::u32string_view alphabet = toolkit_of(*trial.test_case.language).alphabet;
  const char32_t lost = alphabet[1 + trial.number(0) % (alphabet.size() - 1)];
  Rig faulty = bench.rig;
  misreads({lost}, {alphabet.front()})(faulty);
  Runner suspect(faulty.make_engine());
  const auto differs = [&](const Case& test_case) {
    return bench.first.run(test_case).output != suspect.run(test_case).output;
  };
  if (!differs(trial.test_case)) {
    return {};
  }
  const Case reduced = bench.rig.reduce(trial.test_case, differs);
  if (!differs(reduced) || size_of(trial.test_case) < size_of(reduced)) {
    return Verdict::fails("the reduced case no longer fails, or has grown:\n" + reduced.program);
  }
  return Verdict::holds(reduced.program.size() < trial.test_case.program.size());
}

void forget_settings(Rig& rig) {
  rig.save_and_load = [sound = rig.save_and_load](Case test_case) {
    test_case.settings = test_case.language->usual_settings();
    return sound(test_case);
  };
}

void trim_budget_unchecked(Rig& rig) {
  rig.reduce = [sound = rig.reduce](const Case& start, const Predicate& predicate) {
    Case reduced = sound(start, predicate);
    reduced.max_steps /= 64;
    return reduced;
  };
}

}  // namespace

void add_common_properties(std::vector<Property>& all) {
  for (const Language* language : all_languages()) {
    all.push_back({.language = language,
                   .name = "determinism",
                   .statement = "A used engine, stopped anywhere, gives the Outcome of a new one.",
                   .check = check_determinism,
                   .sabotage = wrap_in<Unforgetting>()});
    all.push_back({.language = language,
                   .name = "larger-budget",
                   .statement = "A larger budget only extends the output, in one run or two.",
                   .check = check_larger_budget,
                   .sabotage = wrap_in<EagerFlusher>()});
    all.push_back({.language = language,
                   .name = "save-and-load",
                   .statement = "Saving and loading a case loses nothing.",
                   .check = check_saving,
                   .sabotage = forget_settings,
                   .cost = 4});
    all.push_back({.language = language,
                   .name = "reduced-still-fails",
                   .statement = "A reduced case still fails, and is no larger.",
                   .check = check_reducing,
                   .sabotage = trim_budget_unchecked,
                   .least_telling = 70,
                   .cost = 100});
  }
}

}  // namespace esodiff::properties
