#include "oracles/judge.hpp"

#include <algorithm>

#include "interpreters/core/error.hpp"
#include "oracles/endless.hpp"

namespace esodiff {
namespace {

constexpr unsigned second_try_factor = 10;
// A long program gets more time: one more allowance for this many steps.
constexpr std::uint64_t steps_an_allowance = 50'000;
constexpr std::uint64_t most_allowances = 1000;

bool has_ended(const Outcome& outcome) { return outcome.status != Status::limit; }

bool has_timed_out(const Answer& answer) {
  return answer.conduct == AnswerKind::answered && !has_ended(answer.outcome);
}

Kind kind_of(AnswerKind conduct) {
  switch (conduct) {
    case AnswerKind::flood:
      return Kind::flood;
    case AnswerKind::memory:
      return Kind::memory;
    case AnswerKind::stray_process:
      return Kind::stray_process;
    case AnswerKind::stuck:
      return Kind::hang;
    default:
      return Kind::crash;
  }
}

const Answer& await_answer(Oracle& oracle, const Case& test_case, const Outcome& foreseen,
                           Patience patience) {
  Allowance allowance{.steps = test_case.max_steps};
  if (!has_ended(foreseen) || patience == Patience::brief) {
    allowance.enough_output = foreseen.output.size() + 1;
    return oracle.ask(test_case, allowance);
  }
  allowance.steps = std::min(std::max(test_case.max_steps, 2 * foreseen.steps),
                             limits::budget.most / second_try_factor);
  allowance.patience = 1 + std::min(foreseen.steps / steps_an_allowance, most_allowances);
  const Answer& first = oracle.ask(test_case, allowance);
  if (patience != Patience::full || !has_timed_out(first) ||
      !foreseen.output.starts_with(first.outcome.output)) {
    return first;
  }
  allowance.steps *= second_try_factor;
  allowance.patience *= second_try_factor;
  return oracle.ask(test_case, allowance);
}

}  // namespace

Judgement weigh(const Outcome& expected, const Answer& answer, Visibility sight) {
  const auto judgement = [&](Verdict verdict, Kind kind = Kind::output) {
    return Judgement{verdict, kind, &expected, &answer};
  };
  const Outcome& actual = answer.outcome;
  if (answer.conduct == AnswerKind::skipped ||
      (answer.conduct == AnswerKind::flood && !actual.output.empty() &&
       expected.output.starts_with(actual.output))) {
    return judgement(Verdict::skipped);
  }
  if (answer.conduct != AnswerKind::answered) {
    // An endless program may rightly use up whatever it is given.
    const bool is_excused = sight != Visibility::everything && !has_ended(expected) &&
                            answer.conduct != AnswerKind::stray_process;
    return judgement(is_excused ? Verdict::inconclusive : Verdict::differed,
                     kind_of(answer.conduct));
  }
  if (const std::optional<Kind> kind = compare(expected, actual, sight)) {
    return judgement(Verdict::differed, *kind);
  }
  if (sight == Visibility::everything || (has_ended(expected) && has_ended(actual))) {
    return judgement(Verdict::agreed);
  }
  if (has_ended(expected)) {
    return judgement(Verdict::differed, Kind::hang);
  }
  const bool has_evidence =
      !has_ended(actual) && !expected.output.empty() && !actual.output.empty();
  return judgement(has_evidence ? Verdict::agreed : Verdict::inconclusive);
}

Judge::Judge(const OracleSource& source, const OracleSource* against)
    : reference_(source.language->make_reference),
      oracle_(source.make()),
      against_(against != nullptr ? against->make() : nullptr),
      sight_(against != nullptr ? std::min(source.sight, against->sight) : source.sight) {}

const Answer& Judge::observe(const Case& test_case, const Outcome& foreseen, Patience patience) {
  return sight_ == Visibility::everything ? oracle_->ask(test_case, {.steps = foreseen.steps})
                                          : await_answer(*oracle_, test_case, foreseen, patience);
}

Judgement Judge::judge(const Case& test_case, Patience patience) {
  try {
    const Outcome& expected = reference_.run(test_case);
    if (against_) {
      return judge_pair(test_case, expected, patience);
    }
    if (sight_ == Visibility::everything) {
      return judge_engine(test_case, expected);
    }
    const Answer& answer = observe(test_case, expected, patience);
    const Judgement judgement = weigh(expected, answer, sight_);
    if (has_timed_out(answer) && !has_ended(expected) &&
        answer.outcome.output.size() > expected.output.size() && is_in_silent_cycle(reference_)) {
      return {Verdict::differed, Kind::output, &expected, &answer};
    }
    const bool ended_early = judgement.verdict == Verdict::inconclusive &&
                             answer.conduct == AnswerKind::answered && has_ended(answer.outcome);
    return ended_early ? judge_early_end(test_case, answer) : judgement;
  } catch (const LimitExceeded&) {
    return {};
  }
}

Judgement Judge::judge_engine(const Case& test_case, const Outcome& expected) {
  if (test_case.language->without_quirks(test_case.readings) != test_case.readings) {
    return {};
  }
  const Answer& answer = observe(test_case, expected, Patience::full);
  // The limits are the same for both engines, so a refusal by one alone is a difference.
  return answer.conduct == AnswerKind::skipped
             ? Judgement{Verdict::differed, Kind::status, &expected, &answer}
             : weigh(expected, answer, sight_);
}

// The oracle ended where the reference has only spent its budget, so the reference goes on.
Judgement Judge::judge_early_end(const Case& test_case, const Answer& answer) {
  constexpr std::uint64_t most_extra_steps = 1U << 20;
  const Outcome& expected = reference_.run_to(test_case.max_steps);
  // An interpreter may give up on a program that seems endless, but then it does not claim a halt.
  const bool claims_halt = answer.outcome.status == Status::halted;
  for (std::uint64_t extra = 1024; extra <= most_extra_steps; extra *= 4) {
    const bool is_endless = is_in_cycle(reference_);
    reference_.run_to(std::min(test_case.max_steps + extra, limits::budget.most));
    if (has_ended(expected)) {
      return weigh(expected, answer, sight_);
    }
    if (const std::optional<Kind> kind = compare(expected, answer.outcome, sight_)) {
      const bool gave_up = !claims_halt && expected.output.starts_with(answer.outcome.output);
      return {gave_up ? Verdict::inconclusive : Verdict::differed, *kind, &expected, &answer};
    }
    if (is_endless && claims_halt) {
      return {Verdict::differed, Kind::status, &expected, &answer};
    }
    if (is_endless) {
      break;
    }
  }
  return {Verdict::inconclusive, Kind::status, &expected, &answer};
}

Judgement Judge::judge_pair(const Case& test_case, const Outcome& foreseen, Patience patience) {
  const Answer* older = &await_answer(*against_, test_case, foreseen, Patience::usual);
  if (older->conduct != AnswerKind::answered) {
    return {older->conduct == AnswerKind::skipped ? Verdict::skipped : Verdict::inconclusive};
  }
  const Answer& newer = await_answer(*oracle_, test_case, older->outcome, patience);
  if (has_timed_out(*older) && newer.conduct == AnswerKind::answered && has_ended(newer.outcome)) {
    if (!has_ended(foreseen)) {
      // Waiting longer for the old one is of use only if the program does end.
      const Verdict verdict = judge_early_end(test_case, newer).verdict;
      if (!has_ended(foreseen)) {
        const bool claims_halt = newer.outcome.status == Status::halted;
        return {claims_halt && is_in_cycle(reference_) ? verdict : Verdict::inconclusive,
                Kind::status, &older->outcome, &newer};
      }
    }
    older = &await_answer(*against_, test_case, newer.outcome, patience);
    if (has_timed_out(*older)) {
      return {Verdict::differed, Kind::status, &older->outcome, &newer};
    }
  }
  return weigh(older->outcome, newer, sight_);
}

std::optional<std::pair<Outcome, Outcome>> Judge::find_contradiction(const Case& test_case) {
  constexpr int tries = 6;
  std::optional<Outcome> first;
  for (int round = 0; round < tries; ++round) {
    const Judgement judgement = judge(test_case, Patience::usual);
    if (judgement.answer == nullptr || judgement.answer->conduct != AnswerKind::answered) {
      return std::nullopt;
    }
    const Outcome& outcome = judgement.answer->outcome;
    if (!first) {
      first = outcome;
    } else if (compare(*first, outcome, sight_)) {
      return std::pair(*first, outcome);
    }
    // Each further try would wait out a time limit.
    if (sight_ != Visibility::everything && !has_ended(outcome)) {
      break;
    }
  }
  return std::nullopt;
}

}  // namespace esodiff
