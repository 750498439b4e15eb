#include "harness/subject/telling_cases.hpp"

#include <algorithm>

#include "interpreters/core/error.hpp"
#include "interpreters/core/text.hpp"
#include "oracles/endless.hpp"

namespace esodiff {
namespace {

// A time-out is costly and says little, so this many tries go to cases that end either way.
constexpr int choosy_tries = 600;
constexpr int generated_tries = 5'000;
// Variations share their parent's chance matches, so they come last.
constexpr int varied_tries = 1'000;
// Bounds the budget times the program's size, since each case runs under many readings.
constexpr std::uint64_t most_work = 500'000;

// Notices when a run consults a Question on which the other case differs.
struct Crossroads final : Observer {
  Crossroads(const Readings& ours, const Readings& theirs) : one(&ours), other(&theirs) {}

  void on_reading(std::size_t question, Position /*cell*/) override {
    is_met |= (*one)[question] != (*other)[question];
  }

  const Readings* one;
  const Readings* other;
  bool is_met = false;
};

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
      one_(language.make_reference),
      other_(language.make_reference),
      witnesses_(witnesses) {}

std::optional<int> TellingCases::difference(const Case& one, const Case& other) try {
  Crossroads crossroads(one.readings, other.readings);
  const Outcome& first = one_.run(one, &crossroads);
  if (!crossroads.is_met && one.input == other.input) {
    return std::nullopt;
  }
  const Outcome& second = other_.run(other);
  const int ends =
      (first.status != Status::limit ? 1 : 0) + (second.status != Status::limit ? 1 : 0);
  const auto is_same_case = [&](const Case& taken) {
    return taken.program == one.program && taken.input == one.input;
  };
  const bool differs = compare(first, second, sight_) ||
                       (ends == 1 && is_in_cycle(first.status == Status::limit ? one_ : other_));
  if (!differs || !is_plain_text(one.program) || std::ranges::any_of(taken_, is_same_case)) {
    return std::nullopt;
  }
  return ends;
} catch (const LimitExceeded&) {
  return std::nullopt;
}

Case TellingCases::take(Case test_case) { return taken_.emplace_back(std::move(test_case)); }

std::optional<Case> TellingCases::telling_apart(const Readings& likely, const Readings& rival) {
  Case test_case(*language_);
  Case twin(*language_);
  std::optional<Case> second_best;
  const auto is_ideal = [&] {
    test_case.settings = language_->usual_settings();
    test_case.input.resize(has_input_ ? test_case.input.size() : 0);
    test_case.max_steps =
        std::min(test_case.max_steps, most_work / (test_case.program.size() + 100));
    test_case.readings = likely;
    twin = test_case;
    twin.readings = rival;
    const std::optional<int> ends = difference(test_case, twin);
    if (ends && !second_best) {
      second_best = test_case;
    }
    return ends == 2;
  };
  for (const Case& witness : witnesses_) {
    test_case = witness;
    if (is_ideal()) {
      return take(test_case);
    }
  }
  const int choosy = never_ideal_.contains({likely, rival}) ? 0 : choosy_tries;
  for (int tries = 0; tries < (second_best ? choosy : generated_tries); ++tries) {
    test_case.readings = tries % 2 == 0 ? likely : rival;
    generator_->generate(random_, Audience::external, test_case);
    if (is_ideal()) {
      return take(test_case);
    }
  }
  for (int tries = 0; tries < varied_tries && !second_best && !taken_.empty(); ++tries) {
    test_case = taken_[tries % 2 == 0 ? taken_.size() - 1 : random_.below(taken_.size())];
    toolkit_of(*language_).mutate(random_, test_case);
    static_cast<void>(is_ideal());
  }
  never_ideal_.insert({likely, rival});
  return second_best ? std::optional(take(*second_best)) : std::nullopt;
}

std::optional<Case> TellingCases::depending_on_input(const Readings& readings) {
  Case test_case(*language_);
  test_case.readings = readings;
  for (int tries = 0; tries < choosy_tries; ++tries) {
    generator_->generate(random_, Audience::external, test_case);
    Case deaf = test_case;
    deaf.input.clear();
    if (!test_case.input.empty() && difference(test_case, deaf) == 2) {
      return take(test_case);
    }
  }
  return std::nullopt;
}

}  // namespace esodiff
