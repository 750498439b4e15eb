#include "oracles/judge.hpp"

#include <algorithm>

#include "interpreters/core/error.hpp"
#include "oracles/endless.hpp"

namespace esodiff {
namespace {

constexpr unsigned second_try_factor = 10;
// A long program gets more time: one more allowance for this many steps.
constexpr std::uint64_t steps_an_allowance = 10'000;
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

// A message comes where a step cap cuts in, and caps are told in the interpreter's own steps.
bool may_have_given_up(const Conventions& conventions, const Outcome& expected,
                       const Outcome& actual) {
  constexpr std::uint64_t fewest_steps = 250;
  constexpr std::uint64_t leeway = 4;
  return conventions.step_cap != 0 && has_ended(actual) &&
         (!has_ended(expected) ||
          expected.steps >= std::max(conventions.step_cap / leeway, fewest_steps)) &&
         (actual.status != Status::halted || conventions.is_step_cap_silent) &&
         expected.output.starts_with(actual.output);
}

Allowance allowance_for(const Case& test_case, const Outcome& foreseen, Patience patience,
                        const Conventions& conventions) {
  // Ahead of a label, the interpreter may list the program and its memory.
  constexpr std::size_t bytes_an_item = 16;
  const std::size_t items = conventions.label.empty() ? 0 : test_case.program.size();
  const std::size_t room_for_decoration = 4096 + bytes_an_item * items;
  constexpr unsigned brief_waits = 3;
  Allowance allowance{.steps = test_case.max_steps};
  if (has_ended(foreseen)) {
    allowance.steps = std::min(std::max(test_case.max_steps, 2 * foreseen.steps),
                               limits::budget.most / second_try_factor);
    allowance.patience = 1 + std::min(foreseen.steps / steps_an_allowance, most_allowances);
  }
  if (!has_ended(foreseen) || patience == Patience::brief) {
    const bool is_plain = !has_ended(foreseen) && conventions == Conventions();
    allowance.enough_output =
        spelled(conventions, foreseen.output).size() + (is_plain ? 1 : room_for_decoration);
    allowance.patience *= has_ended(foreseen) ? brief_waits : 1;
  }
  return allowance;
}

// With `Patience::full` it asks again after a time-out for which `deserves_more` holds.
Answer await_answer(Oracle& oracle, const Conventions& conventions, Case test_case,
                    const Outcome& foreseen, Patience patience, Route route,
                    const std::function<bool(const Answer&)>& deserves_more = {}) {
  Allowance allowance = allowance_for(test_case, foreseen, patience, conventions);
  allowance.is_plain = route == Route::plain;
  std::optional<std::string> input = shaped_input(conventions, test_case.input);
  if (!input) {
    return {.conduct = AnswerKind::skipped, .detail = "this input would not reach the program"};
  }
  test_case.input = std::move(*input);
  const Answer& first = oracle.ask(test_case, allowance);
  if (patience != Patience::full || !has_ended(foreseen) || !has_timed_out(first) ||
      (deserves_more && !deserves_more(first))) {
    return first;
  }
  allowance.steps *= second_try_factor;
  allowance.patience *= second_try_factor;
  return oracle.ask(test_case, allowance);
}

bool is_wrong_anywhere(const Answer& answer) {
  return answer.conduct == AnswerKind::crash || answer.conduct == AnswerKind::stray_process;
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

bool is_sound_before(const Foresight::Consultation& gap, const Outcome& expected,
                     const Outcome& actual, const Conventions& conventions) {
  const std::string_view before = std::string_view(expected.output).substr(0, gap.written);
  return actual.output.starts_with(before) ||
         (before.starts_with(actual.output) &&
          (actual.status != Status::halted || conventions.holds_output));
}

Judge::Judge(const OracleSource& source, const OracleSource* against)
    : foreseer_(*source.language),
      oracle_(source.make()),
      against_(against != nullptr ? against->make() : nullptr),
      sight_(against != nullptr ? std::min(source.sight, against->sight) : source.sight),
      gaps_(gaps_of(*source.language)),
      terms_{source.conventions.value_or(Conventions()),
             against != nullptr ? against->conventions.value_or(Conventions()) : Conventions()} {}

const Answer& Judge::ask(const Case& test_case, const Outcome& foreseen, Patience patience,
                         Route route) {
  return raw_ = await_answer(*oracle_, terms_.conventions, test_case, foreseen, patience, route,
                             [](const Answer&) { return false; });
}

const Answer& Judge::hear_answer(const Foresight& foresight) {
  const bool in_gap = (foresight.consulted & gaps_).any();
  return heard_ = hear(terms_.conventions, foresight, raw_, in_gap).answer;
}

const Answer& Judge::observe(const Case& test_case, const Outcome& foreseen, Patience patience,
                             Route route) {
  if (sight_ == Visibility::everything) {
    return oracle_->ask(test_case, {.steps = foreseen.steps});
  }
  const Foresight& foresight = foreseer_.run(test_case);
  raw_ = await_answer(*oracle_, terms_.conventions, test_case, foreseen, patience, route,
                      [&](const Answer& first) {
                        return foreseen.output.starts_with(
                            hear(terms_.conventions, foresight, first).answer.outcome.output);
                      });
  return hear_answer(foresight);
}

Judgement Judge::judge(const Case& test_case, Patience patience, Route route) try {
  if (against_) {
    return judge_pair(test_case, patience, route);
  }
  return sight_ == Visibility::everything ? judge_engine(test_case)
                                          : judge_subject(test_case, patience, route);
} catch (const LimitExceeded&) {
  return {};
}

Judgement Judge::judge_engine(const Case& test_case) {
  const Outcome& expected = foreseer_.reference().run(test_case);
  if (test_case.language->without_quirks(test_case.readings) != test_case.readings) {
    return {};
  }
  const Answer& answer = oracle_->ask(test_case, {.steps = expected.steps});
  // The limits are the same for both engines, so a refusal by one alone is a difference.
  return answer.conduct == AnswerKind::skipped
             ? Judgement{Verdict::differed, Kind::status, &expected, &answer}
             : weigh(expected, answer, sight_);
}

Judgement Judge::judge_subject(const Case& test_case, Patience patience, Route route) {
  const Foresight foresight = foreseer_.run(test_case);
  // Past a gap it may run for ever, which is not worth a long wait.
  const bool is_free_to_run_on = foresight.first_among(terms_.open & gaps_) != nullptr;
  raw_ =
      await_answer(*oracle_, terms_.conventions, test_case, foresight.outcome,
                   is_free_to_run_on ? Patience::brief : patience, route, [&](const Answer& first) {
                     raw_ = first;
                     const Judgement judgement = assess(test_case);
                     foreseer_.run(test_case);
                     return judgement.verdict == Verdict::differed && judgement.kind == Kind::hang;
                   });
  return assess(test_case);
}

Judgement Judge::assess(const Case& test_case) {
  constexpr Limit ways{"ways to read a case", 256};
  Judgement judgement = hold_to_reference(test_case);
  const QuestionSet forks = foreseer_.foresight().consulted & terms_.open & ~gaps_;
  if (judgement.verdict != Verdict::differed || forks.none() || is_wrong_anywhere(raw_)) {
    return judgement;
  }
  bool fits_another_way = false;
  std::uint64_t tried = 0;
  Runner scout(test_case.language->make_reference);
  const auto hold_to = [&](const Case& variation) {
    foreseer_.run(variation);
    return hold_to_reference(variation);
  };
  explore_readings(
      scout, test_case,
      [&](const Case& variation, const Outcome&) {
        ways.check(++tried);
        fits_another_way = fits_another_way || hold_to(variation).verdict != Verdict::differed;
      },
      ~terms_.open | gaps_);
  judgement = hold_to(test_case);
  judgement.verdict = fits_another_way ? Verdict::inconclusive : judgement.verdict;
  return judgement;
}

Judgement Judge::hold_to_reference(const Case& test_case) {
  const Foresight& foresight = foreseer_.foresight();
  const Outcome& expected = foresight.outcome;
  const Outcome& actual = hear_answer(foresight).outcome;
  Judgement judgement = weigh(expected, heard_, sight_);
  if (is_wrong_anywhere(heard_)) {
    return {Verdict::differed, judgement.kind, &expected, &heard_};
  }
  const bool has_answered = heard_.conduct == AnswerKind::answered;
  if (judgement.verdict != Verdict::agreed && has_answered &&
      may_have_given_up(terms_.conventions, expected, actual)) {
    return {Verdict::inconclusive, Kind::status, &expected, &heard_};
  }
  if (has_timed_out(heard_) && !has_ended(expected) &&
      actual.output.size() > expected.output.size() && is_in_silent_cycle(foreseer_.reference())) {
    judgement = {Verdict::differed, Kind::output, &expected, &heard_};
  } else if (judgement.verdict == Verdict::inconclusive && has_answered && has_ended(actual)) {
    judgement = judge_early_end(test_case);
  }
  const Foresight::Consultation* gap = foresight.first_among(terms_.open & gaps_);
  if (judgement.verdict == Verdict::differed && gap != nullptr &&
      is_sound_before(*gap, expected, actual, terms_.conventions)) {
    judgement.verdict = Verdict::inconclusive;
    judgement.parts_past_gap = true;
  }
  return judgement;
}

// The oracle ended where the reference has only spent its budget, so the reference goes on.
Judgement Judge::judge_early_end(const Case& test_case) {
  constexpr std::uint64_t most_extra_steps = 1U << 20;
  const Outcome& expected = foreseer_.run_to(test_case.max_steps).outcome;
  for (std::uint64_t extra = 1024; extra <= most_extra_steps; extra *= 32) {
    const Outcome& actual =
        hear_answer(foreseer_.run_to(std::min(test_case.max_steps + extra, limits::budget.most)))
            .outcome;
    if (has_ended(expected)) {
      return weigh(expected, heard_, sight_);
    }
    if (const std::optional<Kind> kind = compare(expected, actual, sight_)) {
      // An interpreter may give up on a program that seems endless, but then it claims no halt.
      const bool gave_up =
          actual.status != Status::halted && expected.output.starts_with(actual.output);
      return {gave_up ? Verdict::inconclusive : Verdict::differed, *kind, &expected, &heard_};
    }
  }
  const bool is_wrong =
      heard_.outcome.status == Status::halted && is_in_cycle(foreseer_.reference());
  return {is_wrong ? Verdict::differed : Verdict::inconclusive, Kind::status, &expected, &heard_};
}

Judgement Judge::judge_pair(const Case& test_case, Patience patience, Route route) {
  const Foresight& foresight = foreseer_.run(test_case);
  const Outcome& foreseen = foresight.outcome;
  const auto ask_older = [&](const Outcome& guide, Patience how_long) {
    older_ =
        hear(terms_.old_conventions, foresight,
             await_answer(*against_, terms_.old_conventions, test_case, guide, how_long, route),
             (foresight.consulted & gaps_).any())
            .answer;
  };
  ask_older(foreseen, Patience::usual);
  if (older_.conduct != AnswerKind::answered) {
    return {older_.conduct == AnswerKind::skipped ? Verdict::skipped : Verdict::inconclusive};
  }
  raw_ = await_answer(*oracle_, terms_.conventions, test_case, older_.outcome, patience, route);
  raw_.has_new_edges |= older_.has_new_edges;
  const Answer& newer = hear_answer(foresight);
  const Judgement unsure{Verdict::inconclusive, Kind::status, &older_.outcome, &newer};
  if (has_timed_out(older_) && newer.conduct == AnswerKind::answered && has_ended(newer.outcome)) {
    if (!has_ended(foreseen)) {
      // Waiting longer for the old one is of use only if the program does end.
      const Verdict verdict = judge_early_end(test_case).verdict;
      if (!has_ended(foreseen)) {
        const bool claims_halt =
            newer.outcome.status == Status::halted && !terms_.conventions.is_step_cap_silent;
        return claims_halt && is_in_cycle(foreseer_.reference())
                   ? Judgement{verdict, Kind::status, &older_.outcome, &newer}
                   : unsure;
      }
    }
    ask_older(newer.outcome, patience);
    if (has_timed_out(older_)) {
      return {Verdict::differed, Kind::status, &older_.outcome, &newer};
    }
  }
  const Judgement judgement = weigh(older_.outcome, newer, sight_);
  const bool either_gave_up = may_have_given_up(terms_.conventions, foreseen, newer.outcome) ||
                              may_have_given_up(terms_.old_conventions, foreseen, older_.outcome);
  return judgement.verdict == Verdict::differed && is_mismatch(judgement.kind) && either_gave_up &&
                 !has_ended(foreseen)
             ? unsure
             : judgement;
}

std::optional<std::pair<Outcome, Outcome>> Judge::find_contradiction(const Case& test_case) {
  constexpr int tries = 6;
  std::optional<Outcome> first;
  for (int round = 0; round < tries; ++round) {
    const Judgement judgement = judge(test_case, Patience::usual, Route::plain);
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
