#include "harness/subject/evidence.hpp"

#include <algorithm>

namespace esodiff {
namespace {

enum class Fit : std::uint8_t {
  none,
  gave_up,  // It failed where the program goes on for ever, as one with a step cap would.
  full,
};

Fit fit_of(Prober& prober, const Probe& way, QuestionSet free_gaps, QuestionSet wide_gaps) {
  const Conventions& conventions = prober.conventions();
  const Foresight& foresight = way.foresight;
  const Outcome& expected = foresight.outcome;
  const bool in_gap = (foresight.consulted & gaps_of(prober.language())).any();
  const Answer answer = hear(conventions, foresight, way.raw, in_gap).answer;
  const Outcome& actual = answer.outcome;
  // A refusal may be owed to any wide gap that the program is in.
  if (actual.status == Status::error && actual.output.empty()) {
    free_gaps |= wide_gaps;
  }
  const Foresight::Consultation* gap = foresight.first_among(free_gaps);
  if (gap != nullptr && is_sound_before(*gap, expected, actual, conventions)) {
    return Fit::full;
  }
  if (answer.conduct == AnswerKind::crash || compare(expected, actual, prober.judge().sight())) {
    return Fit::none;
  }
  if ((expected.status == Status::limit) == (actual.status == Status::limit)) {
    return Fit::full;
  }
  if (expected.status != Status::limit ||
      (actual.status == Status::halted && !conventions.is_step_cap_silent)) {
    return Fit::none;
  }
  return conventions.step_cap != 0 ? Fit::full : Fit::gave_up;
}

}  // namespace

std::uint8_t Evidence::leader(std::uint8_t favourite) const {
  const auto least = std::ranges::min_element(against);
  return against[favourite] == *least ? favourite : least - against.begin();
}

Evidence weigh_probes(Prober& prober, const std::vector<Probe>& probes, std::size_t question,
                      const Readings& readings, QuestionSet unsettled, QuestionSet free_gaps) {
  const std::size_t values = prober.language().questions[question].values.size();
  Evidence evidence{.against = std::vector<int>(values)};
  free_gaps.reset(question);
  QuestionSet wide_gaps = gaps_of(prober.language()).reset(question);
  for (std::size_t at = 0; at < prober.language().questions.size(); ++at) {
    wide_gaps[at] = wide_gaps[at] && prober.language().questions[at].values.size() == 1;
  }
  unsettled = (unsettled & ~free_gaps).reset(question);
  for (const Probe& probe : probes) {
    std::vector<Fit> fits(values);
    Probe start = probe;
    start.test_case.readings = readings;
    for (std::size_t value = 0; value < values; ++value) {
      start.test_case.readings[question] = value;
      // Most fit as they are, and need no other reading of the rest.
      for (const QuestionSet fixed : {~QuestionSet(), ~unsettled}) {
        for (const Probe& way :
             fits[value] == Fit::full ? std::vector<Probe>() : prober.rereadings(start, fixed)) {
          fits[value] = std::max(fits[value], fit_of(prober, way, free_gaps, wide_gaps));
        }
      }
    }
    // No value of a fork is itself a failure, so giving up says no less than one in a later gap.
    if (!prober.language().questions[question].is_gap) {
      std::ranges::replace(fits, Fit::gave_up, Fit::full);
    }
    const Fit best = *std::ranges::max_element(fits);
    if (best == Fit::none) {
      evidence.unfit.push_back(&probe);
      continue;
    }
    ++evidence.fitting;
    for (std::size_t value = 0; value < values; ++value) {
      evidence.against[value] += fits[value] == best ? 0 : 1;
    }
  }
  return evidence;
}

}  // namespace esodiff
