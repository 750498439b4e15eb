#include "harness/diagnosis/diagnosis.hpp"

#include <algorithm>

#include "harness/diagnosis/confirm.hpp"
#include "harness/diagnosis/explain.hpp"
#include "harness/diagnosis/suspects.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {
namespace {

// Of the time that is left, so that a second bug can still be found.
constexpr double share_to_reduce = 0.25;
constexpr double share_to_locate = 0.3;
// A subject that fails at every tenth start passes three tries once in a thousand times.
constexpr int usual_tries = 3;
constexpr int tries_when_erratic = 8;
// Reducing tries many cases, so one of them can fail by chance.
constexpr int tries_after_reducing = 2;

bool can_be_located(Kind kind) { return kind <= Kind::memory || kind == Kind::ignored_input; }

// Whether a bug that is not located may well be in the rule that another breaks.
bool suspects_rule_of(const Lead& vague, const Lead& located) {
  const std::vector<Rule>& rules = vague.test_case.language->rules;
  return located.rule != nullptr && !located.rule->command.empty() && !vague.is_located &&
         std::ranges::any_of(vague.circumstances, [&](const Circumstance& one) {
           return are_siblings(rules[one.rule], *located.rule);
         });
}

// A number that is too narrow fails as far below zero as above.
bool is_mirror_of(const Lead& one, const Lead& other) {
  constexpr std::int64_t least_overflow = 127;
  const auto fails_beyond = [](const Lead& up, const Lead& down) {
    const std::optional<ValueRange>& high = up.circumstances.back().values;
    const std::optional<ValueRange>& low = down.circumstances.back().values;
    return high && low && high->least >= least_overflow && low->most <= -least_overflow;
  };
  return one.rule->value_name == other.rule->value_name && !one.circumstances.empty() &&
         !other.circumstances.empty() && (fails_beyond(one, other) || fails_beyond(other, one));
}

std::vector<Application> applications_in(const Case& test_case) try {
  return RuleUse(*test_case.language).run(test_case);
} catch (const LimitExceeded&) {
  return {};
}

// A bug can pass for a reading, and then what is right under the true one would seem a second bug.
QuestionSet forks_spoilt_by(const Lead& lead, const Pairing& pairing) {
  const Language& language = pairing.language();
  const QuestionSet forks = pairing.free_questions & ~gaps_of(language) & ~quirks_of(language);
  const auto meets_bug = [&](const Case& probe) {
    return std::ranges::any_of(applications_in(probe), [&](const Application& one) {
      return &language.rules[one.rule] == lead.rule;
    });
  };
  QuestionSet spoilt;
  for (const auto& [question, probes] : pairing.inference.probes) {
    spoilt[question] =
        !pairing.against && forks[question] && std::ranges::any_of(probes, meets_bug);
  }
  return spoilt;
}

}  // namespace

bool Diagnosis::is_familiar(const Finding& sighting) {
  if (!pairing_->is_black_box() || seconds_to_reduce_ == 0 || !can_be_located(sighting.kind)) {
    return book_->count_if_familiar(sighting, pairing_->source.is_slow);
  }
  const std::vector<Application> all = applications_in(sighting.test_case);
  const auto used = before_the_difference(all, sighting.test_case, sighting.actual);
  const QuestionSet consulted = consulted_questions(sighting.test_case);
  const std::vector<Lead> leads = pairing_->dossier->lock()->leads;
  for (const bool is_located : {true, false}) {
    for (const Lead& lead : leads) {
      if (lead.is_located == is_located && lead.is_crash == (sighting.kind == Kind::crash) &&
          lead.fits(used, consulted)) {
        // One that is not located gets another chance, ever more seldom.
        return book_->count_under(lead.finding_id, !is_located && lead.gaps.none());
      }
    }
  }
  return false;
}

Verdict Diagnosis::of_difference(Finding sighting, bool was_plain) {
  constexpr double last_moment = 3;
  const double seconds_at_first = Deadline::seconds_left();
  try {
    return through_the_stages(sighting, was_plain);
  } catch (const OutOfTime&) {
    // A time-out in the last moment is just one more case that was cut short.
    if (sighting.kind != Kind::hang || seconds_at_first > last_moment) {
      pairing_->dossier->lock()->problems.push_back(
          "the time ran out before a difference was confirmed: " + sighting.title());
    }
    throw;
  }
}

Verdict Diagnosis::through_the_stages(Finding& sighting, bool was_plain) {
  const bool is_erratic = book_->has(sighting.oracle_name, Kind::nondeterminism);
  if (pairing_->ignores_input && is_mismatch(sighting.kind) &&
      sighting.expected.input_consumed > 0) {
    sighting.kind = Kind::ignored_input;
  }
  name_cause(sighting);
  const std::scoped_lock one_at_a_time(*pairing_->diagnosis);
  if (!is_erratic && is_familiar(sighting)) {
    return Verdict::differed;
  }
  // Another job may have learnt more of its conventions meanwhile.
  const bool has_news =
      std::exchange(judge_->terms(), pairing_->dossier->lock()->terms) != judge_->terms();
  if (has_news && retry(*judge_, sighting, Patience::usual) != Verdict::differed) {
    return Verdict::inconclusive;
  }
  const Finding first = sighting;
  if (!confirm(*judge_, sighting, was_plain, is_erratic ? tries_when_erratic : usual_tries)) {
    return Verdict::inconclusive;
  }
  name_cause(sighting);
  if (is_a_convention(*judge_, *pairing_, sighting)) {
    return Verdict::inconclusive;
  }
  if ((is_erratic || sighting.kind != first.kind) && is_familiar(sighting)) {
    return Verdict::differed;
  }
  std::vector<Trial> trials;
  try {
    sighting = reduced(sighting, trials);
    return conclude(sighting, std::move(trials));
  } catch (const Interrupted&) {
    name_cause(sighting);
    book_->keep(sighting);
    return Verdict::differed;
  }
}

Verdict Diagnosis::of_difference_past_gap(Finding sighting) {
  const Terms terms = judge_->terms();
  const QuestionSet gaps = gaps_of(pairing_->language());
  std::vector<Trial> trials;
  {
    const std::scoped_lock one_at_a_time(*pairing_->diagnosis);
    judge_->terms().open &= ~gaps;
    // What a subject does past a gap is no finding, so a time-out there gets no second wait.
    bool stands = true;
    for (int tries = sighting.kind == Kind::hang ? 1 : tries_after_reducing; stands && tries > 0;
         --tries) {
      stands = retry(*judge_, sighting, Patience::usual) == Verdict::differed;
    }
    if (!stands || is_a_convention(*judge_, *pairing_, sighting)) {
      return Verdict::inconclusive;
    }
    const double seconds =
        std::min(seconds_to_reduce_, Deadline::seconds_left() * share_to_reduce) / 4;
    sighting = shrink(*judge_, pairing_->source, std::move(sighting), seconds, &trials);
    judge_->terms() = terms;
  }
  const Foresight foresight = Foreseer(pairing_->language()).run(sighting.test_case);
  QuestionSet blamed = gaps_before_the_difference(sighting) & terms.open;
  if (blamed.none()) {
    return of_difference(std::move(sighting), false);
  }
  // Of several gaps, one that has no values to tell apart is the widest, and so is blamed. Without
  // one it takes a few differences past the same gaps.
  constexpr std::ptrdiff_t most_doubts = 3;
  const std::vector<Question>& questions = pairing_->language().questions;
  const auto dossier = pairing_->dossier->lock();
  dossier->doubted_gaps.push_back(blamed);
  std::optional<std::size_t> gap;
  for (const auto& [question, written] : foresight.consultations) {
    const bool is_sole =
        blamed.count() == 1 || std::ranges::count(dossier->doubted_gaps, blamed) >= most_doubts;
    if (blamed[question] && (questions[question].values.size() == 1 || (is_sole && !gap))) {
      gap = question;
    }
  }
  if (gap) {
    dossier->others.try_emplace(*gap, sighting.test_case, sighting.expected, sighting.actual);
  }
  return Verdict::inconclusive;
}

Finding Diagnosis::reduced(const Finding& finding, std::vector<Trial>& trials) {
  if (seconds_to_reduce_ == 0) {
    return finding;
  }
  const double seconds = std::min(seconds_to_reduce_, Deadline::seconds_left() * share_to_reduce);
  const bool is_costly = finding.kind == Kind::hang || finding.kind == Kind::nondeterminism;
  const std::vector<Lead> leads = pairing_->dossier->lock()->leads;
  const auto is_known = [&](const Trial& trial) {
    return finding.kind != Kind::crash && finding.explained_by.empty() &&
           is_put_down_to(leads, trial);
  };
  Finding smaller = shrink(*judge_, pairing_->source, finding, is_costly ? seconds / 2 : seconds,
                           &trials, is_known);
  if (smaller.test_case == finding.test_case || finding.kind == Kind::nondeterminism) {
    return smaller;
  }
  bool stands = true;
  try {
    // The finding has stood the full wait, so a smaller hang need only stand the usual one.
    for (int tries = smaller.kind == Kind::hang ? 1 : tries_after_reducing; stands && tries > 0;
         --tries) {
      stands = retry(*judge_, smaller, Patience::usual) == Verdict::differed;
    }
  } catch (const Interrupted&) {
    stands = false;
  }
  if (!stands) {
    trials.clear();
  }
  return stands ? smaller : finding;
}

QuestionSet Diagnosis::gaps_before_the_difference(const Finding& finding) const {
  const Foresight foresight = Foreseer(pairing_->language()).run(finding.test_case);
  QuestionSet gaps;
  for (const Foresight::Consultation& one : foresight.consultations) {
    gaps[one.question] =
        pairing_->language().questions[one.question].is_gap &&
        is_sound_before(one, finding.expected, finding.actual, judge_->terms().conventions);
  }
  return gaps;
}

Lead Diagnosis::located(Finding& finding, std::vector<Trial> trials) {
  Lead lead{.is_crash = finding.kind == Kind::crash, .gaps = gaps_before_the_difference(finding)};
  finding.departure.reset();
  // No rule says what happens past a gap.
  if (lead.gaps.none()) {
    std::vector<Lead> known;
    std::vector<Case> stock;
    {
      const auto dossier = pairing_->dossier->lock();
      known = dossier->leads;
      stock = dossier->syllabus;
      for (const Case& test_case : dossier->passed) {
        trials.insert(trials.begin(), {test_case});
      }
    }
    const auto locate_now = [&] {
      const Deadline deadline(
          std::min(seconds_to_reduce_, Deadline::seconds_left() * share_to_locate));
      return locate(*judge_, finding, trials, known, stock);
    };
    Location location = locate_now();
    if (Finding smaller = finding; location.smaller) {
      smaller.test_case = *location.smaller;
      if (retry(*judge_, smaller, Patience::usual) == Verdict::differed &&
          is_mismatch(smaller.kind) && finding.kind != Kind::crash &&
          confirm(*judge_, smaller, true, 1) && is_mismatch(smaller.kind)) {
        trials.push_back({finding.test_case, finding.actual});
        finding = reduced(smaller, trials);
        name_cause(finding);
        location = locate_now();
      }
    }
    finding.departure = std::move(location.departure);
    lead.circumstances = std::move(location.circumstances);
    lead.is_located = finding.departure.has_value();
  }
  return lead;
}

Finding Diagnosis::refined(Finding finding) {
  std::vector<Trial> trials;
  finding = reduced(finding, trials);
  if (!finding.explained_by.empty()) {
    finding.departure = locate_quirk(finding);
    return finding;
  }
  name_cause(finding);
  if (pairing_->is_black_box() && can_be_located(finding.kind) && seconds_to_reduce_ > 0) {
    static_cast<void>(located(finding, std::move(trials)));
  }
  return finding;
}

Verdict Diagnosis::conclude(Finding finding, std::vector<Trial> trials) {
  name_cause(finding);
  if (!pairing_->is_black_box() || seconds_to_reduce_ == 0 || !can_be_located(finding.kind) ||
      is_interrupted()) {
    book_->keep(finding);
    return Verdict::differed;
  }
  const QuestionSet consulted = consulted_questions(finding.test_case);
  std::vector<Lead> leads;
  {
    // A finding must stand without the gaps in which the subject goes a way of its own.
    const auto dossier = pairing_->dossier->lock();
    QuestionSet unknown = consulted & dossier->terms.open & gaps_of(pairing_->language());
    for (std::size_t at = 0; at < unknown.size(); ++at) {
      unknown[at] =
          unknown[at] && (!pairing_->inference.determined[at] || dossier->others.contains(at));
    }
    if (unknown.any() && finding.kind != Kind::crash) {
      dossier->unsafe_gaps |= unknown;
      return Verdict::inconclusive;
    }
    leads = dossier->leads;
  }
  Lead lead = located(finding, std::move(trials));
  const std::vector<Application> used = applications_in(finding.test_case);
  lead.rule = finding.rule();
  lead.test_case = finding.test_case;
  // One that is not located may be any earlier one that it fits, or that fits it.
  const auto same = std::ranges::find_if(leads, [&](const Lead& one) {
    if (lead.rule != nullptr) {
      return one.rule != nullptr &&
             (are_siblings(*one.rule, *lead.rule) || is_mirror_of(one, lead));
    }
    return one.is_crash == lead.is_crash &&
           (one.fits(before_the_difference(used, finding.test_case, finding.actual), consulted) ||
            lead.fits(applications_in(one.test_case), {}) || suspects_rule_of(lead, one));
  });
  if (same != leads.end()) {
    lead.finding_id = same->finding_id;
    book_->count_under(lead.finding_id);
  } else {
    lead.finding_id = book_->keep(finding);
  }
  const auto explains = [&](const Case& test_case) {
    return lead.is_located && lead.fits(applications_in(test_case), {});
  };
  const std::set<std::string> replaced =
      book_->replace_unlocated(lead.finding_id, [&](const Case& test_case) {
        return explains(test_case) || std::ranges::any_of(leads, [&](const Lead& one) {
                 return one.test_case == test_case && suspects_rule_of(one, lead);
               });
      });
  const QuestionSet spoilt = forks_spoilt_by(lead, *pairing_);
  const auto dossier = pairing_->dossier->lock();
  dossier->terms.open |= spoilt;
  std::erase_if(dossier->leads, [&](const Lead& one) { return replaced.contains(one.finding_id); });
  // What looked like a way of its own in a gap may have been this bug.
  std::erase_if(dossier->others, [&](const auto& entry) {
    return explains(entry.second.test_case) && dossier->terms.open[entry.first];
  });
  dossier->leads.push_back(std::move(lead));
  return Verdict::differed;
}

}  // namespace esodiff
