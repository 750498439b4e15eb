#include "interpreters/core/runner.hpp"

namespace esodiff {

void Runner::load(const Case& test_case, Observer* observer) {
  grid_.assign(test_case.program);
  load(grid_, test_case, observer);
}

void Runner::load(const Grid& grid, const Case& test_case, Observer* observer) {
  input_.reset(test_case.input);
  output_.bytes().clear();
  outcome_.output.clear();
  engine_->load({&grid, test_case.readings, test_case.settings, &input_, &output_, observer});
}

const Outcome& Runner::run_to(std::uint64_t budget) {
  limits::budget.check(budget);
  outcome_.status = engine_->run(budget);
  outcome_.output += output_.bytes();
  output_.bytes().clear();
  limits::kept_output.check(outcome_.output.size());
  outcome_.steps = engine_->steps();
  outcome_.input_consumed = input_.consumed();
  outcome_.fault = engine_->fault();
  outcome_.state.clear();
  engine_->snapshot(outcome_.state);
  return outcome_;
}

Outcome run_reference(const Case& test_case, Observer* observer) {
  return Runner(test_case.language->make_reference).run(test_case, observer);
}

Outcome run_optimized(const Case& test_case) {
  return Runner(test_case.language->make_optimized).run(test_case);
}

}  // namespace esodiff
