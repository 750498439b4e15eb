#include "interpreters/core/runner.hpp"

namespace esodiff {

void Runner::load(const Case& subject, Observer* observer) {
  grid_.assign(subject.program);
  load(grid_, subject, observer);
}

void Runner::load(const Grid& grid, const Case& subject, Observer* observer) {
  input_.reset(subject.input);
  output_.bytes().clear();
  outcome_.output.clear();
  engine_->load({&grid, subject.readings, subject.settings, &input_, &output_, observer});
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

Outcome run_reference(const Case& subject, Observer* observer) {
  return Runner(subject.language->make_reference).run(subject, observer);
}

Outcome run_optimized(const Case& subject) {
  return Runner(subject.language->make_optimized).run(subject);
}

}  // namespace esodiff
