#include "harness/diagnosis/examiner.hpp"

#include <algorithm>

#include "fuzz/stopwatch.hpp"
#include "harness/diagnosis/explain.hpp"
#include "harness/subject/telling_cases.hpp"

namespace esodiff {

void count_verdict(Verdict verdict, const Tally& compared, Tally& tally) {
  tally.skipped += verdict == Verdict::skipped ? 1 : 0;
  tally.inconclusive += verdict == Verdict::inconclusive ? 1 : 0;
  tally.differed += verdict == Verdict::differed ? 1 : 0;
  if (verdict == Verdict::agreed || verdict == Verdict::differed) {
    tally += compared;
  }
}

Examiner::Examiner(const Pairing& pairing, FindingBook& book, double seconds_to_reduce)
    : pairing_(&pairing),
      book_(&book),
      judge_(pairing.make_judge()),
      diagnosis_(pairing, judge_, book, seconds_to_reduce),
      reference_(pairing.language().make_reference),
      use_(pairing.language()) {}

Finding Examiner::sighting_of(const Case& test_case, const Origin& origin,
                              const Judgement& judgement) const {
  Finding finding = pairing_->blame(test_case, origin);
  take_judgement(finding, judgement);
  return finding;
}

Verdict Examiner::examine(Case& test_case, const Origin& origin, Tally& tally) {
  Tally compared;
  Verdict verdict = Verdict::skipped;
  last_answer_ = {.conduct = AnswerKind::skipped, .detail = "it cannot be given this case"};
  if (pairing_->is_black_box()) {
    verdict = examine_black_box(test_case, origin, compared);
  } else if (const Judgement judgement = judge_.judge(test_case); judgement.expected != nullptr) {
    compared.count_compared(*judgement.expected);
    last_answer_ = *judgement.answer;
    verdict = judgement.verdict == Verdict::differed
                  ? diagnosis_.of_difference(sighting_of(test_case, origin, judgement), true)
                  : judgement.verdict;
  }
  count_verdict(verdict, compared, tally);
  return verdict;
}

// It is judged under its own readings first, so that a bug is never put down to one.
Verdict Examiner::examine_black_box(Case& test_case, const Origin& origin, Tally& compared) try {
  test_case.readings = pairing_->inference.readings;
  test_case.settings = test_case.language->usual_settings();
  if (!is_plain_text(test_case.program) ||
      (!pairing_->knows_input && !Foreseer(pairing_->language()).run(test_case).reads.empty())) {
    return Verdict::skipped;
  }
  judge_.terms() = pairing_->dossier->lock()->terms;
  const Stopwatch stopwatch;
  const Judgement judgement = judge_.judge(test_case, Patience::usual);
  if (judgement.expected == nullptr) {
    return judgement.verdict;
  }
  compared.count_compared(*judgement.expected);
  last_answer_ = *judgement.answer;
  const double work = judgement.expected->steps + test_case.program.size();
  if (judgement.verdict == Verdict::agreed && judgement.expected->status != Status::limit) {
    pairing_->dossier->lock()->speed.note(work, stopwatch.seconds());
  }
  // A slow subject is not a hanging one: the long wait must be ample for so much work.
  constexpr double most_seconds_before_hang = 0.2;
  constexpr double short_work = 2000;
  if (judgement.verdict == Verdict::differed && judgement.kind == Kind::hang && work > short_work &&
      pairing_->dossier->lock()->speed.seconds_for(work) > most_seconds_before_hang) {
    return Verdict::inconclusive;
  }
  const bool departs = test_case.readings != pairing_->held_to;
  if (judgement.verdict == Verdict::agreed) {
    const Verdict verdict = departs ? hold_to_readings(test_case, origin) : Verdict::agreed;
    if (verdict == Verdict::agreed) {
      count_rules(test_case, stopwatch.seconds());
    }
    return verdict;
  }
  if (judgement.parts_past_gap && had_earned_its_gaps(test_case)) {
    return diagnosis_.of_difference_past_gap(sighting_of(test_case, origin, judgement));
  }
  if (judgement.verdict != Verdict::differed) {
    return judgement.verdict;
  }
  Finding sighting = sighting_of(test_case, origin, judgement);
  Case usual = test_case;
  usual.readings = pairing_->held_to;
  if (departs &&
      weigh(reference_.run(usual), last_answer_, judge_.sight()).verdict == Verdict::agreed) {
    return Verdict::agreed;
  }
  const QuestionSet unsafe = pairing_->dossier->lock()->unsafe_gaps;
  return sighting.kind != Kind::crash && (consulted_questions(test_case) & unsafe).any()
             ? Verdict::inconclusive
             : diagnosis_.of_difference(std::move(sighting), last_answer_.is_plain);
} catch (const LimitExceeded&) {
  return Verdict::skipped;
}

bool Examiner::had_earned_its_gaps(const Case& test_case) {
  const QuestionSet consulted = consulted_questions(test_case);
  const std::vector<Application>& used = use_.run(test_case);
  const auto dossier = pairing_->dossier->lock();
  return (consulted & dossier->terms.open & ~pairing_->inference.determined).none() &&
         std::ranges::none_of(dossier->others,
                              [&](const auto& one) { return consulted[one.first]; }) &&
         dossier->lead_for(used, consulted) == nullptr;
}

// A case counts for a rule only if it would have failed with that rule broken.
void Examiner::count_rules(const Case& test_case, double seconds_judged) {
  constexpr std::size_t most_kept = 60;
  constexpr std::size_t most_kept_applications = 5000;
  // Past the syllabus, a quick subject's time is better spent on more cases.
  constexpr std::uint64_t always_counted = 200;
  constexpr double share_for_counting = 0.05;
  const auto is_counted = [](std::uint64_t count) { return count < Dossier::most_counted_cases; };
  std::vector<std::uint64_t> counts;
  bool is_free = false;
  {
    const auto dossier = pairing_->dossier->lock();
    is_free = dossier->counted_cases++ < always_counted;
    dossier->seconds_for_counting += share_for_counting * seconds_judged;
    if ((!is_free && dossier->seconds_for_counting < 0) ||
        std::ranges::none_of(dossier->rule_cases, is_counted)) {
      return;
    }
    counts = dossier->rule_cases;
  }
  const Stopwatch stopwatch;
  const std::vector<Application>& used = use_.run(test_case);
  std::vector<bool> is_shown(counts.size());
  for (const Application& application : used) {
    is_shown[application.rule] = true;
  }
  for (std::size_t rule = 0; rule < counts.size(); ++rule) {
    is_shown[rule] = is_shown[rule] && is_counted(counts[rule]) && use_.shows({rule});
  }
  const auto dossier = pairing_->dossier->lock();
  dossier->seconds_for_counting -= is_free ? 0 : stopwatch.seconds();
  for (std::size_t rule = 0; rule < counts.size(); ++rule) {
    dossier->rule_cases[rule] += is_shown[rule] && is_counted(dossier->rule_cases[rule]) ? 1 : 0;
  }
  if (dossier->passed.size() < most_kept && used.size() <= most_kept_applications &&
      use_.outcome().status != Status::limit) {
    dossier->passed.push_back(test_case);
  }
}

Verdict Examiner::hold_to_readings(Case test_case, const Origin& origin) {
  const Readings theirs = std::exchange(test_case.readings, pairing_->held_to);
  const Judgement judgement = weigh(reference_.run(test_case), last_answer_, judge_.sight());
  const bool halts_early =
      judgement.verdict == Verdict::inconclusive && last_answer_.outcome.status == Status::halted;
  if (judgement.verdict != Verdict::differed && !halts_early) {
    return judgement.verdict;
  }
  Finding finding = sighting_of(test_case, origin, judgement);
  if (halts_early || finding.kind == Kind::hang) {
    finding.kind = Kind::status;
  }
  // Under the required readings it may come to a gap, past which the subject is free.
  const Foresight foresight = Foreseer(pairing_->language()).run(test_case);
  const auto* gap = foresight.first_among(judge_.terms().open & gaps_of(pairing_->language()));
  if ((gap != nullptr &&
       is_sound_before(*gap, finding.expected, finding.actual, judge_.terms().conventions)) ||
      !name_readings(reference_, finding, theirs)) {
    return Verdict::inconclusive;
  }
  if (book_->count_explained(finding)) {
    book_->keep(diagnosis_.refined(std::move(finding)));
  }
  return Verdict::differed;
}

Verdict Examiner::try_relation(Finding& finding, std::uint64_t choice) try {
  const std::span<const Relation> relations = relations_of(pairing_->language());
  if (relations.empty() || !is_plain_text(finding.test_case.program) ||
      reference_.run(finding.test_case).status == Status::limit) {
    return Verdict::skipped;
  }
  finding.kind = Kind::relation;
  finding.relation = relations[choice % relations.size()].name;
  finding.variant = choice / relations.size();
  const std::optional<Case> twin = twin_of(finding);
  return twin && is_plain_text(twin->program)
             ? retry(judge_, finding, Patience::usual, Route::quickest)
             : Verdict::skipped;
} catch (const LimitExceeded&) {
  return Verdict::skipped;
}

Verdict Examiner::examine_by_relation(Case& test_case, const Origin& origin, std::uint64_t choice,
                                      Tally& tally) {
  test_case.readings = test_case.language->without_quirks(pairing_->inference.readings);
  Finding finding = pairing_->blame(test_case, origin);
  const Verdict verdict = try_relation(finding, choice);
  Tally compared{.related = 1};
  compared.count_compared(finding.expected);
  count_verdict(verdict, compared, tally);
  if (verdict == Verdict::differed) {
    diagnosis_.of_difference(std::move(finding), false);
  }
  return verdict;
}

void Examiner::add_relation(const Case& test_case, const Origin& origin, std::uint64_t choice,
                            Tally& tally) {
  Finding finding = pairing_->blame(test_case, origin);
  const Verdict verdict = try_relation(finding, choice);
  tally.related += verdict == Verdict::agreed || verdict == Verdict::differed ? 1 : 0;
  if (verdict == Verdict::differed) {
    // The case itself agrees with the reference, so the twin names the cause better, if it can.
    Case twin = *twin_of(finding);
    Tally uncounted;
    if (examine(twin, origin, uncounted) == Verdict::agreed) {
      diagnosis_.of_difference(std::move(finding), false);
    }
  }
}

}  // namespace esodiff
