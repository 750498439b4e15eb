#include "harness/subject/telling_cases.hpp"

#include <algorithm>

#include "fuzz/cases.hpp"
#include "interpreters/core/error.hpp"
#include "interpreters/core/text.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {
namespace {

constexpr int pool_size = 500;
// Of those that tell, the best among so many is taken.
constexpr std::size_t enough_candidates = 8;
// Made for the rival reading, and varied from the witnesses, when the pool has none that ends.
constexpr int further_tries = 160;
// Bounds the budget times the program's size, since each case runs under many readings.
constexpr std::uint64_t most_work = 300'000;

void make_probe_of(Case& test_case, const Readings& readings) {
  test_case.readings = readings;
  test_case.settings = test_case.language->usual_settings();
  test_case.max_steps = std::min(test_case.max_steps, most_work / (test_case.program.size() + 100));
}

}  // namespace

bool is_plain_text(std::string_view program) {
  return program.find('\0') == std::string_view::npos && !program.starts_with("\xEF\xBB\xBF") &&
         (is_ascii(program) || is_utf8(program));
}

TellingCases::TellingCases(const Language& language, Visibility sight,
                           std::span<const Case> witnesses)
    : language_(&language),
      sight_(sight),
      generator_(toolkit_of(language).make_generator()),
      one_(language),
      other_(language) {
  for (const Case& whole : witnesses) {
    Case witness = whole;
    make_probe_of(witness, witness.readings);
    if (witness.max_steps < whole.max_steps && whole.readings != Readings()) {
      long_witnesses_.emplace_back(witness).max_steps = whole.max_steps;
    }
    add_candidate(witnesses_, std::move(witness));
  }
}

void TellingCases::add_candidate(std::vector<Candidate>& candidates, Case test_case) try {
  const QuestionSet consulted = one_.run(test_case).consulted;
  candidates.push_back({std::move(test_case), consulted});
} catch (const LimitExceeded&) {
  return;
}

void TellingCases::fill_pool(const Readings& readings) {
  Case test_case(*language_);
  for (int made = 0; made < pool_size; ++made) {
    throw_if_interrupted();
    test_case.readings = readings;
    generator_->generate(random_, made % 4 == 0 ? Audience::rules : Audience::external, test_case);
    make_probe_of(test_case, readings);
    add_candidate(pool_, test_case);
  }
}

std::optional<TellingCases::Cost> TellingCases::cost_of(Case& test_case,
                                                        const Enquiry& enquiry) try {
  const Foresight& ours = one_.run(test_case);
  if (!ours.consulted[enquiry.question] || !is_plain_text(test_case.program) ||
      taken_.contains({enquiry.question, test_case.program, test_case.input})) {
    return std::nullopt;
  }
  Case twin = test_case;
  twin.readings[enquiry.question] = enquiry.rival.value_or(twin.readings[enquiry.question]);
  const Foresight& theirs = other_.run(twin);
  const std::size_t endless = (ours.outcome.status == Status::limit ? 1 : 0) +
                              (theirs.outcome.status == Status::limit ? 1 : 0);
  const bool tells = compare(ours.outcome, theirs.outcome, sight_) || endless == 1;
  const QuestionSet consulted = ours.consulted | theirs.consulted;
  if ((enquiry.rival && !tells) || (consulted & enquiry.avoided).any()) {
    return std::nullopt;
  }
  // Not every interpreter has a way to tell of a failure, or keeps its output then.
  const bool is_faint =
      enquiry.rival ? ours.outcome.output == theirs.outcome.output : ours.outcome.output.empty();
  return Cost{endless, (consulted & enquiry.unsettled).count(), is_faint ? 1U : 0U,
              test_case.program.size()};
} catch (const LimitExceeded&) {
  return std::nullopt;
}

std::optional<Case> TellingCases::find(const Enquiry& enquiry, const CanTake& can_take) {
  std::optional<Case> best;
  std::pair<bool, Cost> least;
  std::size_t candidates = 0;
  const auto consider = [&](Case test_case, std::optional<std::uint64_t> budget = {}) {
    make_probe_of(test_case, enquiry.readings);
    test_case.max_steps = budget.value_or(test_case.max_steps);
    const std::optional<Cost> cost = cost_of(test_case, enquiry);
    if (!cost) {
      return;
    }
    const std::pair rank(!can_take(test_case), *cost);
    candidates += !rank.first && cost->front() == 0 ? 1 : 0;
    if (!best || rank < least) {
      best = std::move(test_case);
      least = rank;
    }
  };
  std::vector<Case> parents;
  for (const auto& [witness, consulted] : witnesses_) {
    if (consulted[enquiry.question]) {
      parents.push_back(witness);
      consider(witness);
    }
  }
  if (candidates == 0 && pool_.empty()) {
    fill_pool(enquiry.readings);
  }
  for (std::size_t at = 0, enough = candidates == 0 ? enough_candidates : 0;
       at < pool_.size() && candidates < enough; ++at) {
    if (pool_[at].consulted[enquiry.question] && (pool_[at].consulted & enquiry.avoided).none()) {
      consider(pool_[at].test_case);
    }
  }
  for (int tries = 0; tries < further_tries && candidates == 0; ++tries) {
    throw_if_interrupted();
    Case test_case = parents.empty() ? Case(*language_) : random_.pick_from(parents);
    test_case.readings = enquiry.readings;
    if (parents.empty() || tries % 2 == 0) {
      test_case.readings[enquiry.question] = enquiry.rival.value_or(0);
      generator_->generate(random_, Audience::external, test_case);
    } else if (tries % 4 == 1) {
      toolkit_of(*language_).mutate(random_, test_case);
    } else {
      mutate_input(random_, test_case);
    }
    consider(std::move(test_case));
  }
  // Some values part only after many steps.
  for (const Case& witness : long_witnesses_) {
    if (candidates == 0 && witness.readings[enquiry.question] != 0) {
      consider(witness, witness.max_steps);
    }
  }
  if (best) {
    taken_.emplace(enquiry.question, best->program, best->input);
  }
  return best;
}

}  // namespace esodiff
