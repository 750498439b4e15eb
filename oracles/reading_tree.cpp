#include "oracles/reading_tree.hpp"

namespace esodiff {
namespace {

struct ConsultationLog final : Observer {
  void on_reading(std::size_t question, Position /*cell*/) override {
    if (!seen[question]) {
      seen.set(question);
      order.push_back(question);
    }
  }

  QuestionSet seen;
  std::vector<std::size_t> order;
};

}  // namespace

bool Branch::covers(const Readings& other) const {
  for (std::size_t question = 0; question < Readings::capacity; ++question) {
    if (consulted[question] && readings[question] != other[question]) {
      return false;
    }
  }
  return true;
}

std::vector<Branch> explore_readings(Runner& reference, Case test_case,
                                     const std::function<void(const Case&, const Outcome&)>& visit,
                                     QuestionSet fixed) {
  std::vector<Branch> branches;
  std::vector<std::pair<Readings, QuestionSet>> waiting{{test_case.readings, fixed}};
  while (!waiting.empty()) {
    auto [readings, settled] = waiting.back();
    waiting.pop_back();
    test_case.readings = readings;
    ConsultationLog log;
    visit(test_case, reference.run(test_case, &log));
    branches.push_back({readings, log.seen});
    for (const std::size_t question : log.order) {
      if (settled[question]) {
        continue;
      }
      settled.set(question);
      const std::size_t values = test_case.language->questions[question].values.size();
      for (std::size_t shift = 1; shift < values; ++shift) {
        waiting.emplace_back(readings, settled).first[question] =
            (readings[question] + shift) % values;
      }
    }
  }
  return branches;
}

QuestionSet consulted_questions(const Case& test_case) {
  ConsultationLog log;
  Runner(test_case.language->make_reference).run(test_case, &log);
  return log.seen;
}

}  // namespace esodiff
