// Runs Cases on one engine, in memory, reusing every buffer. An Outcome that it returns is valid
// until the next call. Throws LimitExceeded.
#pragma once

#include <memory>

#include "interpreters/core/case.hpp"

namespace esodiff {

class Runner {
 public:
  explicit Runner(EngineFactory make_engine) : engine_(make_engine()) {}
  explicit Runner(std::unique_ptr<Engine> engine) : engine_(std::move(engine)) {}

  const Outcome& run(const Case& test_case, Observer* observer = nullptr) {
    load(test_case, observer);
    return run_to(test_case.max_steps);
  }

  // Stands before the first step. `test_case.input` must outlive the run.
  void load(const Case& test_case, Observer* observer = nullptr);
  // The same with the caller's grid in place of `test_case.program`.
  void load(const Grid& grid, const Case& test_case, Observer* observer = nullptr);

  // Goes on until the program ends or has made `budget` steps in all.
  const Outcome& run_to(std::uint64_t budget);

  // How far the run has come in its output and input. An observer may ask during a step.
  [[nodiscard]] std::size_t written() { return outcome_.output.size() + output_.bytes().size(); }
  [[nodiscard]] std::uint64_t consumed() const { return input_.consumed(); }

  [[nodiscard]] const Engine& engine() const { return *engine_; }
  [[nodiscard]] Engine& engine() { return *engine_; }

 private:
  std::unique_ptr<Engine> engine_;
  Grid grid_;
  Input input_;
  Output output_;
  Outcome outcome_;
};

// For one-off runs.
[[nodiscard]] Outcome run_reference(const Case& test_case, Observer* observer = nullptr);
[[nodiscard]] Outcome run_optimized(const Case& test_case);

}  // namespace esodiff
