#include "harness/catalogue/dependence.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "harness/catalogue/branch_index.hpp"
#include "harness/catalogue/catalogue.hpp"

namespace esodiff {
namespace {

constexpr Limit all_outputs{"bytes of output held for all combinations of readings", 512U << 20};

class FirstConsultation final : public Observer {
 public:
  FirstConsultation(const Engine& engine, Dependence& dependence)
      : engine_(&engine), dependence_(&dependence) {}

  void on_reading(std::size_t question, Position cell) override {
    if (question == dependence_->choice.question && !std::exchange(is_found_, true)) {
      dependence_->cell = cell;
      dependence_->step = engine_->steps();
    }
  }

 private:
  const Engine* engine_;
  Dependence* dependence_;
  bool is_found_ = false;
};

int departures(const Readings& one, const Readings& other) {
  int count = 0;
  for (std::size_t question = 0; question < Readings::capacity; ++question) {
    count += one[question] != other[question] ? 1 : 0;
  }
  return count;
}

}  // namespace

std::string_view name_of(Portability portability) {
  constexpr std::array<std::string_view, 3> names{"portable", "undecided", "dependent"};
  return names.at(static_cast<std::size_t>(portability));
}

QuestionSet conflicts(const Branch& one, const Branch& other) {
  QuestionSet differing;
  for (std::size_t question = 0; question < Readings::capacity; ++question) {
    differing[question] = one.readings[question] != other.readings[question];
  }
  return differing & one.consulted & other.consulted;
}

Branch joined(Branch one, const Branch& other) {
  for (std::size_t question = 0; question < Readings::capacity; ++question) {
    if (other.consulted[question] && !one.consulted[question]) {
      one.readings[question] = other.readings[question];
    }
  }
  one.consulted |= other.consulted;
  return one;
}

ResultTree::ResultTree(Case test_case, QuestionSet fixed)
    : test_case_(std::move(test_case)), fixed_(fixed) {
  Runner reference(test_case_.language->make_reference);
  std::uint64_t held = 0;
  const auto keep = [&](const Case& /*variant*/, const Outcome& outcome) {
    takes_input_ = takes_input_ || outcome.input_consumed > 0;
    VisibleResult result = visible_result(outcome);
    result_of_branch_.push_back(std::ranges::find(results_, result) - results_.begin());
    if (result_of_branch_.back() == results_.size()) {
      all_outputs.check(held += result.output.size());
      results_.push_back(std::move(result));
    }
  };
  branches_ = explore_readings(reference, test_case_, keep, fixed);
}

std::vector<Dependence> ResultTree::dependences() const {
  // Two Branches that conflict in one Question alone hold two Readings that differ in it alone.
  std::map<Choice, Dependence> nearest;
  const BranchIndex index(branches_);
  const auto can_be_nearer = [&](Choice choice, const Readings& readings) {
    const auto known = nearest.find(choice);
    return known == nearest.end() || departures(readings, test_case_.readings) <
                                         departures(known->second.readings, test_case_.readings);
  };
  const std::vector<Choice> choices = all_choices(*test_case_.language);
  for (std::size_t from = 0; from < branches_.size(); ++from) {
    for (const Choice choice : choices) {
      Branch changed = branches_[from];
      const std::uint8_t own = test_case_.readings[choice.question];
      if (!changed.consulted[choice.question] || changed.readings[choice.question] != own ||
          choice.value == own || !can_be_nearer(choice, changed.readings)) {
        continue;
      }
      changed.readings[choice.question] = choice.value;
      for (const std::size_t to : index.overlapping(changed)) {
        if (!visibly_differ(result_of(from), result_of(to))) {
          continue;
        }
        const Readings readings = joined(branches_[from], branches_[to]).readings;
        if (can_be_nearer(choice, readings)) {
          nearest[choice] = {choice, readings, result_of(from), result_of(to)};
        }
      }
    }
  }
  std::vector<Dependence> located;
  Runner reference(test_case_.language->make_reference);
  Case variant = test_case_;
  for (auto& [choice, dependence] : nearest) {
    FirstConsultation observer(reference.engine(), dependence);
    variant.readings = dependence.readings;
    reference.run(variant, &observer);
    located.push_back(std::move(dependence));
  }
  std::ranges::sort(located, {}, [&](const Dependence& dependence) {
    return std::tuple(departures(dependence.readings, test_case_.readings),
                      dependence.choice.question, dependence.choice.value);
  });
  return located;
}

Portability ResultTree::portability() const {
  const VisibleResult& longest = *std::ranges::max_element(
      results_, {}, [](const VisibleResult& result) { return result.output.size(); });
  if (std::ranges::any_of(results_,
                          [&](const auto& result) { return visibly_differ(result, longest); })) {
    return Portability::dependent;
  }
  return longest.ending == Ending::runs_on ? Portability::undecided : Portability::portable;
}

QuestionSet ResultTree::assumptions() const {
  Branch assumed{test_case_.readings, branches_.front().consulted & ~fixed_};
  const auto is_enough = [&] {
    for (std::size_t branch = 0; branch < branches_.size(); ++branch) {
      if (result_of_branch_[branch] != 0 && conflicts(assumed, branches_[branch]).none()) {
        return false;
      }
    }
    return true;
  };
  for (std::size_t question = 0; question < Readings::capacity; ++question) {
    if (assumed.consulted[question]) {
      assumed.consulted[question] = false;
      assumed.consulted[question] = !is_enough();
    }
  }
  return assumed.consulted;
}

}  // namespace esodiff
