#include "harness/subject/prober.hpp"

#include <chrono>

#include "fuzz/random.hpp"
#include "interpreters/core/error.hpp"
#include "oracles/endless.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {
namespace {

// An oracle that has not ended any case is given up after two hangs, or eight other failures.
constexpr int hang_weight = 4;
constexpr int most_stray_time_outs = 12;
// A program can fill the grid with PCs under many readings. Another case will serve as well.
constexpr Limit work_of_a_probe{"moves of a PC", 500'000};

}  // namespace

bool Prober::is_hopeless() const {
  return stray_time_outs_ >= most_stray_time_outs ||
         (!has_ended_a_case_ && failures_ >= 2 * hang_weight);
}

std::optional<Answer> Prober::ask(const Case& test_case, const Outcome& foreseen) {
  // Until the oracle has ended a case, a time-out may only mean that it is slow.
  const Patience patience = has_ended_a_case_ && !is_slow_ ? Patience::usual : Patience::full;
  const auto start = std::chrono::steady_clock::now();
  const Answer& answer = judge_->observe(test_case, foreseen, patience);
  if (answer.conduct == AnswerKind::answered && answer.outcome.status != Status::limit) {
    is_slow_ = std::chrono::steady_clock::now() - start > std::chrono::milliseconds(500);
    has_ended_a_case_ = true;
  } else if (!has_ended_a_case_ && answer.conduct != AnswerKind::skipped) {
    const bool has_hung = weigh(foreseen, answer, judge_->sight()).kind == Kind::hang;
    failures_ += has_hung ? hang_weight : 1;
  }
  // Under its own readings the program may write for ever.
  if (answer.conduct == AnswerKind::flood && !answer.outcome.output.empty()) {
    return Answer{.outcome = {Status::limit, answer.outcome.output}};
  }
  return answer.conduct == AnswerKind::answered ? std::optional(answer) : std::nullopt;
}

std::optional<Answer> Prober::ask(const Case& test_case) {
  return ask(test_case, reference_.run(test_case));
}

std::optional<Probe> Prober::probe(const Case& test_case) try {
  const Outcome foreseen = reference_.run(test_case);
  std::optional<Answer> answer = ask(test_case, foreseen);
  // An oracle that is expected not to end is stopped once it has written more than foreseen.
  bool was_cut_short = answer && foreseen.status == Status::limit &&
                       answer->outcome.status == Status::limit &&
                       answer->outcome.output.size() > foreseen.output.size();
  if (was_cut_short && is_in_silent_cycle(reference_)) {
    answer = ask(test_case, {.status = Status::halted});
    was_cut_short = false;
  }
  if (!answer) {
    return std::nullopt;
  }
  const Visibility sight = judge_->sight();
  const bool has_ended = answer->outcome.status != Status::limit;
  std::uint64_t work = 0;
  Probe result;
  result.branches = explore_readings(reference_, test_case, [&](const Case&, const Outcome& run) {
    throw_if_interrupted();
    work += run.steps * (1 + run.state.pcs.size());
    work_of_a_probe.check(work);
    const Judgement judgement = weigh(run, *answer, sight);
    Verdict verdict =
        was_cut_short && judgement.kind == Kind::hang ? Verdict::inconclusive : judgement.verdict;
    if (verdict == Verdict::inconclusive && has_ended) {
      // It may have given up on a cycle, or be a little past its budget, and no more than that.
      const bool fits = (answer->outcome.status != Status::halted &&
                         run.output == answer->outcome.output && is_in_cycle(reference_)) ||
                        weigh(reference_.run_to(4 * test_case.max_steps), *answer, sight).verdict ==
                            Verdict::agreed;
      verdict = fits ? Verdict::agreed : Verdict::differed;
    }
    const std::string_view bits =
        sight == Visibility::bits ? run.state.leftover_bits : std::string_view();
    result.ways.push_back(
        {verdict, Random::from({stable_hash(run.output), stable_hash(bits),
                                run.status == Status::halted, run.status == Status::limit})
                      .next()});
  });
  const auto differs = [](const Probe::Way& way) { return way.verdict == Verdict::differed; };
  stray_time_outs_ += !has_ended && std::ranges::all_of(result.ways, differs) ? 1 : 0;
  return result;
} catch (const LimitExceeded&) {
  return std::nullopt;
}

}  // namespace esodiff
