#include "harness/campaign/replayer.hpp"

#include "harness/campaign/isolation.hpp"
#include "harness/campaign/libfuzzer_run.hpp"
#include "harness/diagnosis/retrial.hpp"
#include "oracles/engine_oracle.hpp"

namespace esodiff {
namespace {

TallyRow row_for_file(const Case& test_case, const std::string& oracle) {
  return {std::string(test_case.language->name), oracle, "file"};
}

Replay check_expectation(const CaseFile& file) {
  const Outcome outcome = run_reference(file.test_case);
  Replay replay{.row = row_for_file(file.test_case, "reference")};
  replay.row.tally.count_compared(outcome);
  if (const Outcome expected = file.expect.laid_over(outcome); expected != outcome) {
    ++replay.row.tally.differed;
    replay.finding = Finding{.test_case = file.test_case,
                             .kind = Kind::expectation,
                             .oracle = {.name = "reference"},
                             .oracle_name = "reference",
                             .expected = expected,
                             .actual = outcome,
                             .origin = {"file"}};
  }
  return replay;
}

// An engine runs in a process of its own.
OracleSource open_oracle(const OracleSpec& spec, const Language& language,
                         const SubjectLimits& limits) {
  if (spec.name == "optimized") {
    return isolated(optimized_oracle(language));
  }
  if (spec.name == "sanitized") {
    return sanitized_oracle(language);
  }
  if (spec.name == "reference") {
    return profile_oracle(language, {});
  }
  return open_external(spec, &language, limits);
}

Pairing reopen(const Finding& finding, const SubjectLimits& limits) {
  const Language& language = *finding.test_case.language;
  Pairing pairing{open_oracle(finding.oracle, language, limits)};
  if (finding.against) {
    pairing.against = open_oracle(*finding.against, language, limits);
  }
  pairing.held_to = finding.explaining_readings();
  pairing.relearn(finding.terms);
  return pairing;
}

}  // namespace

Replayer::OpenOracle& Replayer::add_oracle(Pairing pairing, bool is_named) {
  OpenOracle& oracle = oracles_.emplace_back(std::move(pairing), is_named);
  oracle.examiner.emplace(oracle.pairing, book_, 0);
  return oracle;
}

std::vector<Replayer::OpenOracle*> Replayer::named_oracles(const Language& language) {
  if (!opened_languages_.contains(&language)) {
    for (Pairing& pairing : open_named_(language)) {
      add_oracle(std::move(pairing), true);
    }
    opened_languages_.insert(&language);
  }
  std::vector<OpenOracle*> found;
  for (OpenOracle& oracle : oracles_) {
    if (oracle.is_named && &oracle.pairing.language() == &language) {
      found.push_back(&oracle);
    }
  }
  return found;
}

Replayer::OpenOracle& Replayer::oracle_for(const Finding& finding) {
  for (OpenOracle& oracle : oracles_) {
    const Finding its = oracle.pairing.blame(finding.test_case, {});
    if (!oracle.is_named && &oracle.pairing.language() == finding.test_case.language &&
        its.oracle == finding.oracle && its.against == finding.against) {
      return oracle;
    }
  }
  clear_stored_(finding.oracle);
  if (finding.against) {
    clear_stored_(*finding.against);
  }
  return add_oracle(reopen(finding, limits_), false);
}

std::vector<Replay> Replayer::run(const CaseFile& file) {
  std::vector<Replay> replays;
  if (file.expect != Expectation()) {
    replays.push_back(check_expectation(file));
  }
  std::vector<OpenOracle*> oracles = named_oracles(*file.test_case.language);
  oracles.insert(oracles.begin(),
                 &oracle_for({.test_case = file.test_case, .oracle = {.name = "optimized"}}));
  for (OpenOracle* oracle : oracles) {
    Replay& replay = replays.emplace_back(
        Replay{&oracle->pairing, row_for_file(file.test_case, oracle->pairing.source.name)});
    Case test_case = file.test_case;
    book_.clear();
    if (oracle->examiner->examine(test_case, {"file"}, replay.row.tally) == Verdict::differed) {
      replay.finding = book_.findings().at(0);
    }
    replay.answer = oracle->examiner->last_answer();
  }
  return replays;
}

std::vector<Replay> Replayer::run(const Finding& finding) {
  std::vector<OpenOracle*> oracles = named_oracles(*finding.test_case.language);
  if (oracles.empty() || finding.sight == Visibility::everything) {
    oracles = {&oracle_for(finding)};
  }
  std::vector<Replay> replays;
  for (OpenOracle* oracle : oracles) {
    Finding again = oracle->pairing.blame(finding.test_case, finding.origin);
    again.kind = finding.kind;
    again.relation = finding.relation;
    again.variant = finding.variant;
    again.explained_by = finding.explained_by;
    again.cause = finding.cause;
    again.expected = finding.expected;
    Judge& judge = oracle->examiner->judge();
    if (again.terms) {
      judge.terms().open = again.terms->open = finding.terms.value_or(*again.terms).open;
    }
    Answer answer{.conduct = AnswerKind::skipped};
    Verdict verdict = retry(judge, again, Patience::full, Route::plain, &answer);
    // It has stopped crashing there, and what else it does past the gap is its choice.
    if (verdict == Verdict::inconclusive && again.kind == Kind::crash &&
        (consulted_questions(again.test_case) & judge.terms().open).any()) {
      verdict = Verdict::agreed;
    }
    again.departure =
        again.actual.output == finding.actual.output ? finding.departure : std::nullopt;
    Replay& replay = replays.emplace_back(
        Replay{&oracle->pairing, row_for_file(again.test_case, again.oracle_name)});
    replay.answer = std::move(answer);
    Tally compared;
    compared.count_compared(again.expected);
    count_verdict(verdict, compared, replay.row.tally);
    if (verdict == Verdict::differed) {
      if (again.explained_by.empty()) {
        name_cause(again);
      }
      replay.finding = std::move(again);
    }
  }
  return replays;
}

std::vector<const Pairing*> Replayer::pairings() const {
  std::vector<const Pairing*> all;
  for (const OpenOracle& oracle : oracles_) {
    all.push_back(&oracle.pairing);
  }
  return all;
}

}  // namespace esodiff
