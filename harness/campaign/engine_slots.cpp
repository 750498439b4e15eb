#include "harness/campaign/engine_slots.hpp"

#include <unistd.h>

#include <algorithm>
#include <utility>

#include "fuzz/cases.hpp"
#include "fuzz/stopwatch.hpp"
#include "oracles/explain.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {

EngineSlots::EngineSlots(const Plan& plan, std::uint64_t seed, FindingBook& book)
    : plan_(&plan), seed_(seed), book_(&book), tallies_(plan.languages().size()) {
  for (const Language* language : plan.languages()) {
    const auto pairing = std::ranges::find_if(plan.pairings, [&](const Pairing& one) {
      return !one.is_black_box() && &one.language() == language;
    });
    engines_.emplace_back(pairing == plan.pairings.end()
                              ? nullptr
                              : new Contender{Examiner(*pairing, book, plan.seconds_to_reduce),
                                              plan.is_uniform
                                                  ? make_uniform_generator()
                                                  : toolkit_of(*language).make_generator(),
                                              Case(*language)});
  }
}

bool EngineSlots::has_engines() const {
  return std::ranges::any_of(engines_, [](const auto& engine) { return engine != nullptr; });
}

std::uint64_t EngineSlots::run(SlotRange range, std::vector<TallyRow>& rows,
                               const std::function<bool()>& is_over) {
  std::uint64_t& next = next_slot_[0];
  next = has_engines() ? range.begin : range.end;
  try {
    while (next < range.end) {
      const Answer ending = run_isolated([&] { return run_while_they_agree(range.end); });
      if (next < range.end) {
        examine_alone(next, ending);
        ++next;
      }
      if (is_over()) {
        break;
      }
    }
  } catch (const Interrupted&) {  // NOLINT(bugprone-empty-catch): what is done is still booked.
  }
  for (std::size_t at = 0; at < engines_.size(); ++at) {
    if (engines_[at]) {
      const Pairing& pairing = engines_[at]->examiner.pairing();
      rows.push_back({std::string(pairing.language().name), pairing.source.name, "generator",
                      std::exchange(tallies_[at], {})});
    }
  }
  return next;
}

Verdict EngineSlots::fill(std::uint64_t slot, const std::function<Verdict(Case&)>& judge) {
  Contender& engine = *engines_[slot % engines_.size()];
  const Pairing& pairing = engine.examiner.pairing();
  Random random = Random::from({seed_, plan_->shard.slot_in_plan(slot, engines_.size())});
  for (std::uint64_t draw = 0; draw < Plan::most_draws_a_slot; ++draw) {
    const Readings drawn = random_readings(random, pairing.language(), Quirks::without);
    engine.test_case.readings = pairing.free_questions.all()
                                    ? drawn
                                    : mixed(pairing.held_to, drawn, pairing.free_questions);
    engine.test_case.settings = random_settings(random, pairing.language());
    engine.generator->generate(random, Audience::engines, engine.test_case);
    const Verdict verdict = judge(engine.test_case);
    if (verdict == Verdict::agreed || verdict == Verdict::differed) {
      return verdict;
    }
  }
  throw Error(pairing.source.name + " could be compared on none of many cases in a row");
}

Answer EngineSlots::run_while_they_agree(std::uint64_t end) {
  // A lock that another thread held at the fork stays shut. The alarm ends that, and blames no one.
  constexpr unsigned seconds_before_giving_up = 10;
  ::alarm(seconds_before_giving_up);
  const Stopwatch stopwatch;
  double booked = 0;
  for (std::uint64_t& slot = next_slot_[0]; slot < end; ++slot) {
    const std::size_t at = slot % engines_.size();
    if (!engines_[at]) {
      continue;
    }
    struct {
      Judgement judgement;
      Tally tally;
    } last;
    const Verdict verdict =
        fill(slot, [&last, &judge = engines_[at]->examiner.judge()](const Case& test_case) {
          last.judgement = judge.judge(test_case);
          count_verdict(last.judgement.verdict, {}, last.tally);
          return last.judgement.verdict;
        });
    if (verdict == Verdict::differed) {
      return *last.judgement.answer;
    }
    last.tally.count_compared(*last.judgement.expected);
    const double now = stopwatch.seconds();
    last.tally.seconds = now - std::exchange(booked, now);
    tallies_[at] += last.tally;
  }
  return {};
}

void EngineSlots::examine_alone(std::uint64_t slot, const Answer& in_company) {
  const std::size_t at = slot % engines_.size();
  if (!engines_[at]) {
    return;
  }
  Examiner& examiner = engines_[at]->examiner;
  const Case& test_case = engines_[at]->test_case;
  const Origin origin{"generator", seed_, plan_->shard.slot_in_plan(slot, engines_.size())};
  const Verdict verdict =
      fill(slot, [&](Case& drawn) { return examiner.examine(drawn, origin, tallies_[at]); });
  const bool is_long_anyway =
      in_company.conduct == AnswerKind::stuck &&
      time_before_hang(test_case, run_reference(test_case).steps) > time_for_one_of_many;
  if (verdict == Verdict::agreed && in_company.conduct != AnswerKind::skipped && !is_long_anyway) {
    book_->keep(unreproduced(examiner.pairing().blame(test_case, origin), in_company));
  }
}

Finding unreproduced(Finding blamed, const Answer& in_company) {
  blamed.kind = in_company.conduct == AnswerKind::answered ? Kind::nondeterminism
                : in_company.conduct == AnswerKind::stuck  ? Kind::hang
                                                           : Kind::crash;
  blamed.expected = run_reference(blamed.test_case);
  blamed.actual = in_company.outcome;
  blamed.detail =
      "Not reproduced: it went wrong on this case after others, but not on it alone.\n" +
      in_company.detail;
  return blamed;
}

}  // namespace esodiff
