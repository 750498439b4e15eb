#include "harness/subject/pairing.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include "harness/store/stored_commands.hpp"
#include "harness/subject/input_habits.hpp"
#include "harness/subject/learning.hpp"
#include "harness/subject/vetting.hpp"
#include "oracles/explain.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {
namespace {

// The rest of the time goes to the rules, which is where the bugs are.
constexpr double share_for_inference = 0.5;
// Where a bug spoils the probes, or the readings only serve to make cases for two builds.
constexpr double share_for_rough_inference = 0.2;

// Leaves the conventions with the prober.
Learnt get_to_know(Prober& prober, const OracleSource& source, const Readings& presumed) {
  if (!source.conventions) {
    return learn_conventions(prober, source, presumed);
  }
  refuse_if_it_is_not_set_up(source, presumed);
  return {.readings = presumed,
          .is_sure = true,
          .knows_input = true,
          .ignores_input = ignores_input(prober, presumed)};
}

// `fallback` serves where a bug spoils the probes, and for two builds that are alike in that.
Conventions conventions_of(const OracleSource& source, const Readings& presumed,
                           const std::optional<Conventions>& fallback) {
  Judge judge(source);
  Prober prober(judge, *source.language);
  try {
    const bool is_sure = get_to_know(prober, source, presumed).is_sure;
    return is_sure ? prober.conventions() : fallback.value_or(prober.conventions());
  } catch (const NotUnderstood&) {
    return fallback.value_or(Conventions());
  }
}

std::vector<std::string> ids_of(const Language& language, QuestionSet questions) {
  std::vector<std::string> ids;
  for (std::size_t at = 0; at < language.questions.size(); ++at) {
    if (questions[at]) {
      ids.emplace_back(language.questions[at].id);
    }
  }
  return ids;
}

// All of the corpus, since some values show only beside another reading.
std::vector<Case> witnesses_of(const Language& language) {
  const fs::path folder = data_folder() / "corpus" / language.name;
  // Generated cases stand in for any that are missing.
  std::vector<std::string> unusable;
  return fs::is_directory(folder) ? load_cases({folder}, unusable) : std::vector<Case>();
}

// A quirk that can only be reached through a gap would pass for what the subject does in that gap.
QuestionSet gaps_before_its_quirks(const Language& language, const Inference& inference) {
  QuestionSet gaps;
  Foreseer foreseer(language);
  for (const auto& [question, probes] : inference.probes) {
    if (!language.questions[question].is_quirk || inference.readings[question] == 0) {
      continue;
    }
    QuestionSet always = gaps_of(language);
    for (const Case& probe : probes) {
      QuestionSet before;
      for (const Foresight::Consultation& one : foreseer.run(probe).consultations) {
        if (one.question == question) {
          break;
        }
        before[one.question] = !inference.others.contains(one.question);
      }
      always &= before;
    }
    gaps |= always;
  }
  return gaps;
}

void study_black_box(Pairing& pairing) {
  const Language& language = pairing.language();
  const OracleSource& studied = pairing.against ? *pairing.against : pairing.source;
  Judge judge(studied);
  Prober prober(judge, language);
  Learnt learnt{.knows_input = true};
  if (pairing.against) {
    refuse_if_it_never_varies(studied, pairing.held_to);
  }
  try {
    learnt = get_to_know(prober, studied, pairing.held_to);
  } catch (const NotUnderstood&) {
    // Two builds can still be held to each other, byte for byte.
    if (!pairing.against) {
      throw;
    }
  }
  Terms terms{prober.conventions()};
  if (pairing.against) {
    terms.old_conventions = terms.conventions;
    terms.conventions = conventions_of(pairing.source, learnt.readings, terms.old_conventions);
  }
  pairing.knows_input = learnt.knows_input;
  pairing.ignores_input = learnt.ignores_input;
  {
    const Deadline deadline(Deadline::seconds_left() * (learnt.is_sure && !pairing.against
                                                            ? share_for_inference
                                                            : share_for_rough_inference));
    pairing.inference = infer_readings(prober, pairing.held_to, witnesses_of(language),
                                       learnt.ignores_input || !learnt.knows_input);
  }
  Inference& inference = pairing.inference;
  const QuestionSet free =
      pairing.against ? ~QuestionSet() : pairing.free_questions & ~quirks_of(language);
  for (const auto& [question, example] : inference.others) {
    inference.readings[question] =
        free[question] ? inference.readings[question] : pairing.held_to[question];
  }
  pairing.held_to = mixed(pairing.held_to, inference.readings, free);
  if (!pairing.against) {
    terms.open = free & (gaps_of(language) | ~(inference.determined | inference.contradicted));
    terms.open &= ~gaps_before_its_quirks(language, inference);
  }
  const auto dossier = pairing.dossier->lock();
  dossier->terms = std::move(terms);
  dossier->frame_probes = std::move(learnt.probes);
  dossier->others = inference.others;
}

}  // namespace

Judge Pairing::make_judge() const {
  Judge judge(source, against ? &*against : nullptr);
  judge.terms() = dossier->lock()->terms;
  return judge;
}

void Pairing::study() {
  if (!is_black_box()) {
    return;
  }
  dossier->lock()->rule_cases.resize(language().rules.size());
  try {
    study_black_box(*this);
  } catch (const OutOfTime&) {
    dossier->lock()->problems.push_back(
        fmt::format("there was no time to learn how {} talks", shown_name(source)));
    return;
  }
  if (!knows_input) {
    notes.emplace_back("How it takes input could not be learnt, so no program that reads was run.");
  }
  if (inference.out_of_time.any()) {
    notes.push_back(fmt::format("There was no time to ask about {}.",
                                fmt::join(ids_of(language(), inference.out_of_time), ", ")));
  }
  if (const Terms terms = dossier->lock()->terms; against) {
    if (describe(terms.conventions) != describe(terms.old_conventions)) {
      notes.emplace_back("The two builds talk in different ways, which is no finding.");
    }
  } else if (const QuestionSet forks = terms.open & ~gaps_of(language());
             !ids_of(language(), forks).empty()) {
    notes.push_back(
        fmt::format("Any value was allowed for {}.", fmt::join(ids_of(language(), forks), ", ")));
  }
}

std::vector<Case> Pairing::suspect_probes() const {
  constexpr std::size_t most_a_question = 2;
  std::vector<Case> suspects = inference.crashes;
  for (const auto& [question, probes] : inference.probes) {
    const bool breaks_pin = inference.readings[question] != held_to[question] ||
                            (!free_questions[question] && inference.others.contains(question));
    const bool is_torn = inference.contradicted[question] && !language().questions[question].is_gap;
    if (breaks_pin || is_torn || against) {
      suspects.insert(
          suspects.end(), probes.begin(),
          is_torn ? probes.end() : probes.begin() + std::min(probes.size(), most_a_question));
    }
  }
  return suspects;
}

void Pairing::restore(const OracleNote& earlier) const {
  const auto known = dossier->lock();
  for (std::size_t at = 0; at < known->rule_cases.size(); ++at) {
    const auto count = earlier.rule_cases.find(std::string(language().rules[at].id));
    known->rule_cases[at] = count == earlier.rule_cases.end() ? 0 : count->second;
  }
}

SavedProfile Pairing::profile() const {
  SavedProfile saved{held_to, inference.determined | pinned_by_profile(language(), {})};
  const auto known = dossier->lock();
  for (const auto& [question, example] : known->others) {
    saved.pinned.reset(question);
  }
  saved.pinned |= ~free_questions;
  return saved;
}

OracleNote Pairing::note() const {
  OracleNote note{std::string(language().name), source.name, source.revision,
                  language().describe(held_to)};
  if (!is_black_box()) {
    return note;
  }
  const auto known = dossier->lock();
  for (std::size_t at = 0; at < language().questions.size(); ++at) {
    const Question& question = language().questions[at];
    note.inferred[std::string(question.id)] = known->others.contains(at) ? "other"
                                              : inference.determined[at]
                                                  ? question.values[inference.readings[at]]
                                                  : "undetermined";
  }
  for (std::size_t at = 0; at < known->rule_cases.size(); ++at) {
    note.rule_cases[std::string(language().rules[at].id)] = known->rule_cases[at];
  }
  return note;
}

Finding Pairing::blame(const Case& test_case, Origin origin) const {
  return {.test_case = test_case,
          .oracle = as_stored(source.spec),
          .oracle_name = source.name,
          .revision = source.revision,
          .sight = against ? std::min(source.sight, against->sight) : source.sight,
          .against = against ? std::optional(as_stored(against->spec)) : std::nullopt,
          .origin = std::move(origin),
          .fingerprint = source.fingerprint,
          .terms = is_black_box() ? std::optional(dossier->lock()->terms) : std::nullopt};
}

void Pairing::relearn(const std::optional<Terms>& earlier) {
  if (!is_black_box()) {
    return;
  }
  Terms terms{conventions_of(source, held_to,
                             earlier ? std::optional(earlier->conventions) : std::nullopt)};
  if (against) {
    refuse_if_it_never_varies(*against, held_to);
    terms.old_conventions = conventions_of(
        *against, held_to, earlier ? std::optional(earlier->old_conventions) : std::nullopt);
  }
  dossier->lock()->terms = std::move(terms);
}

}  // namespace esodiff
