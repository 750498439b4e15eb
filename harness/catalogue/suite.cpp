#include "harness/catalogue/suite.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "fuzz/toolkit.hpp"
#include "harness/catalogue/dependence.hpp"
#include "harness/store/case_file.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff {
namespace {

class SuiteBuilder {
 public:
  explicit SuiteBuilder(const SuitePlan& plan) : plan_(&plan) {
    // To lack a quirk is no assumption: the description demands it.
    for (std::size_t at = 0; at < plan.language->questions.size(); ++at) {
      absent_quirks_[at] = plan.language->questions[at].is_quirk && plan.readings[at] == 0;
    }
  }

  // Whether the program and input of `source` made a new test.
  bool add(std::string name, const Case& source, bool must_print) {
    constexpr std::uint64_t most_steps = 20'000;
    Case test_case(*plan_->language, source.program, source.input, most_steps);
    test_case.readings = plan_->readings;
    const Outcome outcome = run_reference(test_case);
    const VisibleResult result = visible_result(outcome);
    if (result.ending == Ending::runs_on || (must_print && result.output.empty()) ||
        !is_utf8(test_case.program) || !seen_.emplace(test_case.program, test_case.input).second) {
      return false;
    }
    const QuestionSet assumed = assumptions_of(test_case, outcome.steps);
    std::vector<std::string> assumes;
    for (std::size_t question = 0; question < assumed.size(); ++question) {
      if (assumed[question]) {
        assumes.push_back(
            test_case.language->describe(Choice{question, test_case.readings[question]}));
      }
    }
    tests.push_back({std::move(name), std::move(test_case), result, std::move(assumes)});
    return true;
  }

  std::vector<SuiteTest> tests;

 private:
  [[nodiscard]] QuestionSet assumptions_of(Case test_case, std::uint64_t steps) const {
    // Readings under which it takes far longer count as giving another result.
    test_case.max_steps = std::min(test_case.max_steps, 4 * steps + 200);
    QuestionSet assumed = ResultTree(test_case, absent_quirks_).assumptions();
    // A gap of which one value is known has no other to try, and is an assumption all the same.
    const QuestionSet consulted = consulted_questions(test_case);
    for (std::size_t at = 0; at < plan_->language->questions.size(); ++at) {
      if (consulted[at] && plan_->language->questions[at].values.size() == 1) {
        assumed.set(at);
      }
    }
    return assumed;
  }

  const SuitePlan* plan_;
  QuestionSet absent_quirks_;
  std::set<std::pair<std::string, std::string>> seen_;
};

// "witnesses/edge=halt.json" is "witnesses-edge-halt".
std::string test_name_of(fs::path relative) {
  std::string name = relative.replace_extension().string();
  std::ranges::replace_if(name, [](unsigned char byte) { return std::isalnum(byte) == 0; }, '-');
  return name;
}

}  // namespace

std::vector<SuiteTest> build_suite(const SuitePlan& plan) {
  SuiteBuilder builder(plan);
  const fs::path folder = plan.corpus / plan.language->name;
  for (const fs::path& file : case_files_in(folder)) {
    builder.add(test_name_of(file.lexically_relative(folder)), load_case(file).test_case, false);
  }
  constexpr std::uint64_t tries_a_test = 100;
  const std::unique_ptr<Generator> generator = toolkit_of(*plan.language).make_generator();
  Random random(plan.seed);
  Case test_case(*plan.language);
  test_case.readings = plan.readings;
  for (std::uint64_t made = 0, tries = 0;
       made < plan.generated && tries < tries_a_test * plan.generated; ++tries) {
    generator->generate(random, Audience::external, test_case);
    made += builder.add(fmt::format("generated-{:04}", made + 1), test_case, true) ? 1 : 0;
  }
  return std::move(builder.tests);
}

}  // namespace esodiff
