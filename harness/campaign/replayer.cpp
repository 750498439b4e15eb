#include "harness/campaign/replayer.hpp"

#include "harness/diagnosis/retrial.hpp"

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
    const Verdict verdict = retry(oracle->examiner->judge(), again);
    Replay& replay = replays.emplace_back(
        Replay{&oracle->pairing, row_for_file(again.test_case, again.oracle_name)});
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
