#include "harness/campaign/subject_slots.hpp"

#include <fmt/format.h>

#include "fuzz/cases.hpp"
#include "harness/campaign/detour.hpp"
#include "harness/campaign/syllabus.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {
namespace {

constexpr int slots_a_relation = 32;
// The rest go to cases of every kind, which hold it to its gaps' values and look for crashes.
constexpr int share_for_rules = 75;
constexpr int share_beside_judged_gaps = 35;
// A case that may cost a time-out, or can show nothing but a crash, is run this seldom.
constexpr int odds_against_poor_case = 40;
constexpr int most_redraws = 60;
constexpr int redraws_a_detour = 6;
constexpr double share_for_one_case = 0.03;

}  // namespace

SubjectSlots::SubjectSlots(const Plan& plan, Examiner& examiner,
                           const std::vector<Case>& first_cases)
    : plan_(&plan),
      examiner_(&examiner),
      pairing_(&examiner.pairing()),
      first_cases_(&first_cases),
      generator_(plan.is_uniform ? make_uniform_generator()
                                 : toolkit_of(pairing_->language()).make_generator()),
      test_case_(pairing_->language()),
      foreseer_(pairing_->language()),
      use_(pairing_->language()) {}

void SubjectSlots::fill(const Origin& origin, std::uint64_t round, Tally& tally) {
  if (round == 0) {
    // Probes and the corpus have reached many edges, and left no case to vary for any of them.
    for (const OracleSource* source :
         {&pairing_->source, pairing_->against ? &*pairing_->against : nullptr}) {
      if (source != nullptr && source->renew_edges) {
        source->renew_edges();
      }
    }
  }
  Random random = Random::from({origin.seed, origin.slot});
  for (std::uint64_t tries = 0; tries < Plan::most_draws_a_slot; ++tries) {
    throw_if_interrupted();
    if (tries == 0 && round < first_cases_->size()) {
      test_case_ = (*first_cases_)[round];
    }
    if (tries != 0 || round >= first_cases_->size() ||
        takes_too_long(foreseer_.run(test_case_).outcome.steps)) {
      draw(random);
    }
    const Verdict verdict = try_case(random, origin, tally);
    if (verdict == Verdict::agreed || verdict == Verdict::differed) {
      return;
    }
  }
  throw Error(fmt::format("{} could be compared on none of {} cases in a row",
                          pairing_->source.name, Plan::most_draws_a_slot));
}

Verdict SubjectSlots::try_case(Random& random, const Origin& origin, Tally& tally) {
  const std::uint64_t choice = random.below(1U << 20);
  if (plan_->relations_only) {
    return examiner_->examine_by_relation(test_case_, origin, choice, tally);
  }
  const Verdict verdict = examiner_->examine(test_case_, origin, tally);
  if (verdict == Verdict::agreed && examiner_->last_answer().has_new_edges) {
    pairing_->dossier->lock()->novel.push_back(test_case_);
  }
  if (verdict == Verdict::agreed && !pairing_->against && random.one_in(slots_a_relation)) {
    examiner_->add_relation(test_case_, origin, choice, tally);
  }
  return verdict;
}

bool SubjectSlots::takes_too_long(std::uint64_t steps) const {
  return plan_->may_steer() &&
         pairing_->dossier->lock()->speed.seconds_for(steps + test_case_.program.size()) >
             plan_->seconds.value_or(HUGE_VAL) * share_for_one_case;
}

void SubjectSlots::draw(Random& random) {
  const bool takes_any = random.one_in(odds_against_poor_case);
  const QuestionSet pinned_gaps = gaps_of(pairing_->language()) & ~pairing_->free_questions;
  const bool are_gaps_judged = pairing_->against || pinned_gaps.any();
  const Audience audience =
      random.percent(are_gaps_judged ? share_beside_judged_gaps : share_for_rules)
          ? Audience::rules
          : Audience::external;
  const bool varies = plan_->may_steer() && random.one_in(2);
  for (int draws = 0; draws < most_redraws; ++draws) {
    if (!varies || !vary_novel_case(random)) {
      test_case_.readings = pairing_->inference.readings;
      generator_->generate(random, audience, test_case_);
    }
    if (takes_any || plan_->is_uniform || is_promising()) {
      return;
    }
    if (draws % redraws_a_detour == redraws_a_detour - 1 && plan_->may_steer()) {
      const std::vector<Lead> leads = pairing_->dossier->lock()->leads;
      if (auto detour = leads.empty() ? std::nullopt : make_detour(random, test_case_, leads)) {
        test_case_ = std::move(*detour);
        return;
      }
    }
  }
}

bool SubjectSlots::vary_novel_case(Random& random) {
  Case donor;
  {
    const auto dossier = pairing_->dossier->lock();
    const std::vector<Case>& novel = dossier->novel;
    if (novel.empty()) {
      return false;
    }
    // The newest edges have been worked on the least.
    const int first = random.below(novel.size());
    test_case_ = novel[std::max(first, random.below(novel.size()))];
    donor = random.pick_from(novel);
  }
  const Toolkit& toolkit = toolkit_of(pairing_->language());
  for (int edits = random.between(1, 3); edits > 0; --edits) {
    if (random.one_in(8)) {
      toolkit.crossover(random, donor, test_case_);
    } else {
      (random.one_in(6) ? mutate_input : toolkit.mutate)(random, test_case_);
    }
  }
  return true;
}

// Whether it ends, and can show something that is not known yet.
bool SubjectSlots::is_promising() try {
  const Foresight& foresight = foreseer_.run(test_case_);
  const QuestionSet consulted = foresight.consulted;
  if (foresight.outcome.status == Status::limit || takes_too_long(foresight.outcome.steps)) {
    return false;
  }
  const auto dossier = pairing_->dossier->lock();
  const auto& others = plan_->may_steer() ? dossier->others : pairing_->inference.others;
  const bool is_free_at_last = std::ranges::any_of(others, [&](const auto& one) {
    return consulted[one.first] && dossier->terms.open[one.first];
  });
  return !is_free_at_last && shaped_input(dossier->terms.conventions, test_case_.input) &&
         (!plan_->may_steer() || dossier->leads.empty() ||
          dossier->lead_for(use_.run(test_case_), consulted) == nullptr);
} catch (const LimitExceeded&) {
  return false;
}

std::vector<Case> first_cases_for(const Plan& plan, const Pairing& pairing, std::uint64_t seed) {
  if (!pairing.is_black_box() || plan.is_uniform || plan.relations_only || !plan.uses_generator) {
    return {};
  }
  // A short campaign gets a short syllabus.
  constexpr std::uint64_t most_draws = 800;
  const std::uint64_t draws = std::min(2 * plan.cases.value_or(most_draws), most_draws);
  std::vector<Case> cases = pairing.suspect_probes();
  const Terms terms = pairing.dossier->lock()->terms;
  const std::vector<Case> syllabus =
      make_syllabus(pairing.language(), pairing.inference.readings, terms, seed, draws);
  pairing.dossier->lock()->syllabus = syllabus;
  // Two builds have no suspects to start with, only probes that are worth a run.
  cases.insert(pairing.against ? cases.begin() : cases.end(), syllabus.begin(), syllabus.end());
  return cases;
}

}  // namespace esodiff
