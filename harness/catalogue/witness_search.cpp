#include "harness/catalogue/witness_search.hpp"

#include <algorithm>
#include <map>

#include "fuzz/cases.hpp"
#include "fuzz/reduce/reduce.hpp"
#include "harness/catalogue/catalogue.hpp"
#include "harness/store/case_file.hpp"
#include "interpreters/core/text.hpp"
#include "oracles/reading_tree.hpp"

namespace esodiff {
namespace {

constexpr std::uint64_t witness_budget = 2000;

// What makes a witness less useful, worst first.
struct Flaws {
  bool runs_on = false;
  std::size_t other_readings = 0;
  bool has_awkward_input = false;  // For an interpreter that reads a line of text.
  std::ptrdiff_t failures = 0;     // Interpreters differ in how they fail, and may lose output.
  int spoiling_choices = 0;        // Of other questions, under which it is no witness.

  auto operator<=>(const Flaws&) const = default;
};

using Rank = std::pair<Flaws, Size>;

class WitnessJudge {
 public:
  WitnessJudge(const Language& language, const Readings& base, Choice choice)
      : reference_(language.make_reference), wanted_(base), choice_(choice) {
    wanted_[choice.question] = choice.value;
  }

  [[nodiscard]] const Readings& wanted() const { return wanted_; }

  // Nothing for a case that is no witness.
  std::optional<Flaws> flaws_of(Case test_case) {
    const auto results = results_by_value(reference_, test_case, choice_.question);
    if (!singles_out(results, choice_.value)) {
      return std::nullopt;
    }
    const bool is_line = test_case.input.find_first_of("\r\n") == std::string::npos;
    return Flaws{std::ranges::count(results, Ending::runs_on, &VisibleResult::ending) != 0,
                 test_case.language->describe(test_case.readings, wanted_).size(),
                 !is_line || !is_utf8(test_case.input),
                 std::ranges::count(results, Ending::fails, &VisibleResult::ending),
                 count_spoilers(test_case)};
  }

  Rank rank_of(const Case& witness) { return {flaws_of(witness).value(), size_of(witness)}; }

  // Takes back each other reading that the witness can do without.
  void drop_other_readings(Case& witness) {
    for (std::size_t question = 0; question < Readings::capacity; ++question) {
      if (witness.readings[question] != wanted_[question]) {
        Case plainer = witness;
        plainer.readings[question] = wanted_[question];
        witness = is_no_worse(plainer, flaws_of(witness).value()) ? plainer : witness;
      }
    }
  }

  bool is_no_worse(const Case& candidate, const Flaws& bound) {
    const std::optional<Flaws> flaws = flaws_of(candidate);
    return flaws && *flaws <= bound;
  }

 private:
  int count_spoilers(Case& test_case) {
    const std::vector<Question>& questions = test_case.language->questions;
    const Readings own = test_case.readings;
    QuestionSet consulted;  // No other question can change a result.
    for (std::size_t value = 0; value < questions[choice_.question].values.size(); ++value) {
      test_case.readings[choice_.question] = value;
      consulted |= consulted_questions(test_case);
    }
    test_case.readings = own;
    int spoilers = 0;
    for (std::size_t other = 0; other < questions.size(); ++other) {
      for (std::size_t value = 0; value < questions[other].values.size(); ++value) {
        if (consulted[other] && other != choice_.question && value != own[other]) {
          test_case.readings[other] = value;
          const auto results = results_by_value(reference_, test_case, choice_.question);
          spoilers += singles_out(results, choice_.value) ? 0 : 1;
        }
      }
      test_case.readings = own;
    }
    return spoilers;
  }

  Runner reference_;
  Readings wanted_;
  Choice choice_;
};

// Generators avoid errors and odd characters, which many questions are about, so half are mutated.
void make_candidate(Generator& generator, Random& random, Choice choice, Case& test_case) {
  // The program may be made to suit either side.
  test_case.readings[choice.question] = random.one_in(2) ? choice.value : 0;
  generator.generate(random, Audience::external, test_case);
  while (random.one_in(2)) {
    if (random.one_in(3)) {
      mutate_input(random, test_case);
    } else {
      toolkit_of(*test_case.language).mutate(random, test_case);
    }
  }
  test_case.readings[choice.question] = choice.value;
  test_case.max_steps = witness_budget;
}

}  // namespace

std::optional<Case> search_witness(const Language& language, const Readings& base, Choice choice,
                                   const SearchEffort& effort) {
  // Judging a candidate in full costs dozens of runs, so the search stops when it has enough.
  const std::size_t enough = 50 * effort.reductions;
  WitnessJudge judge(language, base, choice);
  const std::unique_ptr<Generator> generator = toolkit_of(language).make_generator();
  Random random = Random::from({effort.seed, choice.question, choice.value});
  std::map<Rank, Case> found;
  std::size_t ending = 0;
  for (const bool varies_others : {false, true}) {
    for (std::uint64_t trial = 0; trial < effort.cases && ending < enough; ++trial) {
      Case test_case(language);
      test_case.readings =
          varies_others ? random_readings(random, language, Quirks::without) : judge.wanted();
      make_candidate(*generator, random, choice, test_case);
      const auto results = results_by_value(test_case, choice.question);
      const bool ends = std::ranges::count(results, Ending::runs_on, &VisibleResult::ending) == 0;
      if (singles_out(results, choice.value) && (ends || found.size() < effort.reductions)) {
        judge.drop_other_readings(test_case);
        found.emplace(judge.rank_of(test_case), test_case);
        ending += ends ? 1 : 0;
      }
    }
    if (ending != 0) {
      break;
    }
  }

  std::map<Rank, Case> reduced;
  std::size_t reductions = 0;
  for (auto next = found.begin(); next != found.end() && reductions < effort.reductions;
       ++next, ++reductions) {
    const Flaws& bound = next->first.first;
    Case witness =
        reduce(next->second, [&](const Case& smaller) { return judge.is_no_worse(smaller, bound); },
               {.shakes = effort.shakes});
    judge.drop_other_readings(witness);
    reduced.emplace(judge.rank_of(witness), witness);
  }
  return reduced.empty() ? std::nullopt : std::optional(reduced.begin()->second);
}

bool is_better_witness(const Case& one, const Case& other, Choice choice) {
  WitnessJudge judge(*one.language, {}, choice);
  return judge.flaws_of(one).value() < judge.flaws_of(other).value();
}

Refresh refresh_witness(const fs::path& corpus, const Language& language, Choice choice,
                        const SearchEffort& effort) {
  const fs::path path = witness_path(corpus, language, choice);
  std::optional<Case> stored;
  if (fs::exists(path)) {
    stored = load_case(path).test_case;
    if (!is_witness(*stored, language, choice)) {
      stored.reset();
    }
  }
  const std::optional<Case> found = search_witness(language, {}, choice, effort);
  const bool is_new = found && (!stored || is_better_witness(*found, *stored, choice));
  if (is_new) {
    save_case(path, {*found, Expectation::of(run_reference(*found)),
                     "Each other value of this question gives another result."});
  }
  return is_new ? Refresh::written : stored ? Refresh::kept : Refresh::none_found;
}

}  // namespace esodiff
