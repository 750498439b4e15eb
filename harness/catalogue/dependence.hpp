// Which readings one program and input depend on, over every combination of them.
#pragma once

#include <vector>

#include "harness/catalogue/result.hpp"
#include "oracles/reading_tree.hpp"

namespace esodiff {

// Changing `readings` by `choice` alone turns `before` into `after`.
struct Dependence {
  Choice choice;
  Readings readings;  // As near to the case's own as shows the difference.
  VisibleResult before;
  VisibleResult after;
  // Where that run first consults the question. Step 0 is the loading of the program.
  Position cell;
  std::uint64_t step = 0;
  std::string input;  // Set by study_program().
};

enum class Portability : std::uint8_t {
  portable,   // Every combination ends, with one result.
  undecided,  // None differs within the budget, and they have not ended.
  dependent,
};

[[nodiscard]] std::string_view name_of(Portability portability);

class ResultTree {
 public:
  // Runs the reference once a Branch. Questions in `fixed` keep the case's values.
  explicit ResultTree(Case test_case, QuestionSet fixed = {});

  // Under the case's own readings.
  [[nodiscard]] const VisibleResult& own_result() const { return results_.front(); }
  [[nodiscard]] std::size_t runs() const { return branches_.size(); }
  [[nodiscard]] bool takes_input() const { return takes_input_; }  // On any Branch.

  // One for each value of a question, other than the case's own, that can change the result.
  // Those that need the fewest other changes come first.
  [[nodiscard]] std::vector<Dependence> dependences() const;
  [[nodiscard]] Portability portability() const;

  // Questions whose values in the case are enough to give own_result(); none of them is spare.
  [[nodiscard]] QuestionSet assumptions() const;

 private:
  [[nodiscard]] const VisibleResult& result_of(std::size_t branch) const {
    return results_[result_of_branch_[branch]];
  }

  Case test_case_;
  QuestionSet fixed_;
  bool takes_input_ = false;
  std::vector<Branch> branches_;
  std::vector<VisibleResult> results_;  // Distinct.
  std::vector<std::size_t> result_of_branch_;
};

// The Questions that both Branches consult, and answer differently.
[[nodiscard]] QuestionSet conflicts(const Branch& one, const Branch& other);
// `one`, with the answers of `other` to the Questions that only that consults.
[[nodiscard]] Branch joined(Branch one, const Branch& other);

}  // namespace esodiff
