#include "harness/diagnosis/examiner.hpp"

#include "harness/diagnosis/shrink.hpp"
#include "harness/subject/telling_cases.hpp"
#include "oracles/explain.hpp"
#include "oracles/interrupt.hpp"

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
      seconds_to_reduce_(seconds_to_reduce),
      judge_(pairing.make_judge()),
      reference_(pairing.language().make_reference) {}

Verdict Examiner::examine(Case& test_case, const Origin& origin, Tally& tally) {
  const bool is_external = !pairing_->source.takes_readings;
  // Once a hang is known, waiting out each further one would leave no time for anything else.
  const bool has_hung = is_external && book_->has(pairing_->source.name, Kind::hang);
  Judgement judgement;
  if (is_external) {
    test_case.readings = pairing_->inference.readings;
    test_case.settings = test_case.language->usual_settings();
  }
  if (!is_external || is_plain_text(test_case.program)) {
    judgement = judge_.judge(test_case, has_hung ? Patience::usual : Patience::full);
  }
  if (has_hung && judgement.verdict == Verdict::differed && judgement.kind == Kind::hang) {
    judgement = {Verdict::inconclusive};
  }
  Tally compared;
  if (judgement.expected != nullptr) {
    compared.count_compared(*judgement.expected);
  }
  const Verdict verdict = settle(test_case, origin, judgement);
  count_verdict(verdict, compared, tally);
  return verdict;
}

// An external oracle has been judged under its own readings; it is still to meet `held_to`.
Verdict Examiner::settle(Case& test_case, const Origin& origin, const Judgement& judgement) try {
  const bool departs = !pairing_->source.takes_readings && test_case.readings != pairing_->held_to;
  if (judgement.verdict != Verdict::differed) {
    return departs && judgement.verdict == Verdict::agreed
               ? hold_to_readings(test_case, origin, *judgement.answer)
               : judgement.verdict;
  }
  if (departs) {
    Case usual = test_case;
    usual.readings = pairing_->held_to;
    if (weigh(reference_.run(usual), *judgement.answer, judge_.sight()).verdict ==
        Verdict::agreed) {
      return Verdict::agreed;
    }
  }
  if (rests_on_unseen_choice(test_case, *judgement.answer)) {
    return Verdict::inconclusive;
  }
  Finding finding = pairing_->blame(test_case, origin);
  take_judgement(finding, judgement);
  report_unexplained(std::move(finding));
  return Verdict::differed;
} catch (const LimitExceeded&) {
  return Verdict::skipped;
}

Verdict Examiner::hold_to_readings(Case test_case, const Origin& origin, const Answer& answer) {
  const Readings theirs = std::exchange(test_case.readings, pairing_->held_to);
  const Judgement judgement = weigh(reference_.run(test_case), answer, judge_.sight());
  const bool halts_early =
      judgement.verdict == Verdict::inconclusive && answer.outcome.status == Status::halted;
  if (judgement.verdict != Verdict::differed && !halts_early) {
    return judgement.verdict;
  }
  Finding finding = pairing_->blame(test_case, origin);
  take_judgement(finding, judgement);
  if (halts_early || finding.kind == Kind::hang) {
    finding.kind = Kind::status;
  }
  const std::optional<Explanation> explanation =
      explain(reference_, test_case, theirs, judge_.sight());
  // Without one, the two sides part only past the budget.
  if (!explanation) {
    return Verdict::inconclusive;
  }
  const auto names_of = [&](QuestionSet questions) {
    return test_case.language->describe(mixed(test_case.readings, theirs, questions),
                                        test_case.readings);
  };
  finding.explained_by = names_of(explanation->needed);
  for (const std::string& name : names_of(explanation->trigger)) {
    finding.cause.insert(name);
  }
  if (book_->count_explained(finding)) {
    book_->keep(reduced(std::move(finding)));
  }
  return Verdict::differed;
}

// A choice that is the subject's to make, and that no case had shown, is no bug when it shows.
bool Examiner::rests_on_unseen_choice(const Case& test_case, const Answer& answer) {
  const QuestionSet open = pairing_->free_questions & pairing_->inference.unseen;
  bool fits = false;
  const auto weigh_branch = [&](const Case& variation, const Outcome& outcome) {
    const bool adds_quirk =
        test_case.language->without_quirks(variation.readings) !=
        mixed(test_case.language->without_quirks(test_case.readings), variation.readings, open);
    fits |= !adds_quirk && weigh(outcome, answer, judge_.sight()).verdict == Verdict::agreed;
  };
  if (open.any() && !pairing_->against) {
    explore_readings(reference_, test_case, weigh_branch, ~open);
  }
  return fits;
}

void Examiner::report_unexplained(Finding finding) {
  if (pairing_->inference.ignores_input && is_mismatch(finding.kind)) {
    Case deaf = finding.test_case;
    deaf.input.clear();
    if (!compare(reference_.run(deaf), finding.actual, finding.sight)) {
      finding.kind = Kind::ignored_input;
    }
  }
  const bool is_erratic = book_->has(finding.oracle_name, Kind::nondeterminism);
  const auto check_for_contradiction = [&] {
    auto outcomes = is_mismatch(finding.kind) && !is_interrupted()
                        ? judge_.find_contradiction(finding.test_case)
                        : std::nullopt;
    if (outcomes) {
      finding.kind = Kind::nondeterminism;
      std::tie(finding.expected, finding.actual) = std::move(*outcomes);
    }
    name_cause(finding);
  };
  name_cause(finding);
  if (is_erratic) {
    check_for_contradiction();
  }
  if (book_->count_if_familiar(finding, pairing_->source.is_slow)) {
    return;
  }
  check_for_contradiction();
  // The reducer knows nothing of choices that are still open, and may end at one.
  if (Finding smaller = reduced(finding);
      !is_mismatch(smaller.kind) ||
      !rests_on_unseen_choice(smaller.test_case, {.outcome = smaller.actual})) {
    finding = std::move(smaller);
  }
  check_for_contradiction();
  book_->keep(finding);
}

Finding Examiner::reduced(Finding finding) {
  if (seconds_to_reduce_ == 0) {
    return finding;
  }
  const double seconds = finding.kind == Kind::hang ? seconds_to_reduce_ / 4 : seconds_to_reduce_;
  return shrink(judge_, pairing_->source, std::move(finding), seconds);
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
  return twin && is_plain_text(twin->program) ? retry(judge_, finding) : Verdict::skipped;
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
    report_unexplained(std::move(finding));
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
      report_unexplained(std::move(finding));
    }
  }
}

}  // namespace esodiff
