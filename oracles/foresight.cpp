#include "oracles/foresight.hpp"

#include <algorithm>
#include "oracles/interrupt.hpp"

namespace esodiff {
namespace {

QuestionSet questions_with(const Language& language, bool Question::* property) {
  QuestionSet questions;
  for (std::size_t at = 0; at < language.questions.size(); ++at) {
    questions[at] = language.questions[at].*property;
  }
  return questions;
}

}  // namespace

const Foresight::Consultation* Foresight::first_among(QuestionSet questions) const {
  const auto first = std::ranges::find_if(
      consultations, [&](const Consultation& one) { return questions[one.question]; });
  return first == consultations.end() ? nullptr : &*first;
}

const Foresight& Foreseer::run(const Case& test_case) {
  looks_ = 0;
  foresight_.reads.clear();
  foresight_.consultations.clear();
  foresight_.consulted.reset();
  reference_.load(test_case, this);
  return run_to(test_case.max_steps);
}

const Foresight& Foreseer::run_to(std::uint64_t budget) {
  foresight_.outcome = reference_.run_to(budget);
  return foresight_;
}

void Foreseer::on_cell(Position /*cell*/) {
  if (++looks_ % (1U << 18) == 0) {
    throw_if_interrupted();
  }
}

void Foreseer::on_reading(std::size_t question, Position /*cell*/) {
  if (!foresight_.consulted[question]) {
    foresight_.consulted.set(question);
    foresight_.consultations.push_back({question, reference_.written()});
  }
}

void Foreseer::on_read() {
  constexpr Limit reads{"reads in one case", 16U << 20};
  reads.check(foresight_.reads.size());
  foresight_.reads.push_back({reference_.written(), reference_.consumed()});
}

QuestionSet gaps_of(const Language& language) {
  return questions_with(language, &Question::is_gap);
}

QuestionSet quirks_of(const Language& language) {
  return questions_with(language, &Question::is_quirk);
}

}  // namespace esodiff
