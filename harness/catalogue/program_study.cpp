#include "harness/catalogue/program_study.hpp"

#include <algorithm>

#include "fuzz/toolkit.hpp"
#include "oracles/endless.hpp"

namespace esodiff {
namespace {

// Text as people type it, then the bytes that the language tells apart.
std::vector<std::string> generated_inputs(const Language& language) {
  std::vector<std::string> inputs{"abc", "0", "1", "Hello, World!\n"};
  const std::string_view alphabet = toolkit_of(language).input_alphabet;
  Random random(1);
  for (const std::size_t length : {2, 5, 12}) {
    for (std::string& input = inputs.emplace_back(); input.size() < length && !alphabet.empty();) {
      input += alphabet[random.below(alphabet.size())];
    }
  }
  return inputs;
}

// Many combinations of readings never end, so each gets little more than the program needs.
std::uint64_t budget_for(Case test_case, std::uint64_t most_steps) {
  constexpr std::uint64_t least_steps = 2000;
  test_case.max_steps = most_steps;
  const Outcome own = run_reference(test_case);
  return std::min(most_steps, least_steps + (own.status == Status::limit ? 0 : 4 * own.steps));
}

class GapWatcher final : private Observer {
 public:
  GapWatcher(const Case& test_case, std::vector<ReachedGap>& gaps)
      : test_case_(&test_case), gaps_(&gaps), reference_(test_case.language->make_reference) {}

  const Outcome& run() { return reference_.run(*test_case_, this); }

 private:
  void on_reading(std::size_t question, Position cell) override {
    if (test_case_->language->questions[question].is_gap &&
        std::ranges::count(*gaps_, question, &ReachedGap::question) == 0) {
      gaps_->push_back({question, cell, reference_.engine().steps(), test_case_->input});
    }
  }

  const Case* test_case_;
  std::vector<ReachedGap>* gaps_;
  Runner reference_;
};

// False when no run reads any of the input.
bool study_one_input(const Case& test_case, ProgramStudy& study) {
  refuse_if_it_will_flood(test_case);
  const ResultTree tree(test_case);
  GapWatcher watcher(test_case, study.gaps);
  const Outcome& outcome = watcher.run();
  if (study.inputs.empty()) {
    study.own_result = tree.own_result();
    study.refusal = outcome.status == Status::invalid ? std::optional(outcome.fault) : std::nullopt;
  }
  study.inputs.push_back(test_case.input);
  study.runs += tree.runs();
  study.portability = std::max(study.portability, tree.portability());
  for (Dependence& dependence : tree.dependences()) {
    if (std::ranges::count(study.dependences, dependence.choice, &Dependence::choice) == 0) {
      dependence.input = test_case.input;
      study.dependences.push_back(std::move(dependence));
    }
  }
  return tree.takes_input();
}

}  // namespace

ProgramStudy study_program(const Case& test_case, Inputs inputs) {
  ProgramStudy study{.test_case = test_case};
  study_one_input(test_case, study);
  if (inputs == Inputs::also_generated) {
    Case variant = test_case;
    for (const std::string& input : generated_inputs(*test_case.language)) {
      variant.input = input;
      variant.max_steps = budget_for(variant, test_case.max_steps);
      if (!input.empty() && !study_one_input(variant, study)) {
        study.inputs.resize(1);
        study.is_for_any_input = true;
        break;
      }
    }
  }
  const bool has_untried_gap = std::ranges::any_of(study.gaps, [&](const ReachedGap& gap) {
    return test_case.language->questions[gap.question].values.size() == 1;
  });
  if (study.refusal || has_untried_gap) {
    study.portability = std::max(study.portability, Portability::undecided);
  }
  return study;
}

}  // namespace esodiff
