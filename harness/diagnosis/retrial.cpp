#include "harness/diagnosis/retrial.hpp"

#include <algorithm>

#include "fuzz/reduce/executed.hpp"
#include "fuzz/toolkit.hpp"
#include "interpreters/core/text.hpp"
#include "oracles/explain.hpp"

namespace esodiff {
namespace {

const Relation& relation_named_in(const Finding& finding) {
  const std::span<const Relation> relations = relations_of(*finding.test_case.language);
  const auto found = std::ranges::find(relations, finding.relation, &Relation::name);
  if (found == relations.end()) {
    throw Error("unknown relation '" + printable(finding.relation) + "'");
  }
  return *found;
}

// No reference takes part: the oracle is only held to itself.
Verdict retry_relation(Judge& judge, Finding& finding, Route route) {
  const std::optional<Case> twin = twin_of(finding);
  // A relation need not hold where the subject is free to choose, or reads the source another way.
  const Readings& readings = finding.test_case.readings;
  const QuestionSet exempt =
      judge.terms().open |
      differences(readings, finding.test_case.language->without_quirks(readings));
  if (!twin ||
      ((consulted_questions(finding.test_case) | consulted_questions(*twin)) & exempt).any()) {
    return Verdict::skipped;
  }
  const Outcome an_end{.status = Status::halted};
  Answer first = judge.observe(finding.test_case, an_end, Patience::usual, route);
  if (first.conduct != AnswerKind::answered || first.outcome.status == Status::limit) {
    return first.conduct == AnswerKind::skipped ? Verdict::skipped : Verdict::inconclusive;
  }
  const Relation& relation = relation_named_in(finding);
  Outcome& expected = first.outcome;
  if (relation.map_output != nullptr) {
    expected.output = relation.map_output(expected.output);
  }
  if (relation.map_bits != nullptr) {
    expected.state.leftover_bits = relation.map_bits(expected.state.leftover_bits);
  }
  const Judgement judgement = weigh(expected, judge.observe(*twin, an_end, Patience::usual, route),
                                    std::min(judge.sight(), Visibility::bits));
  take_judgement(finding, judgement);
  finding.kind = Kind::relation;
  const bool misbehaved = judgement.verdict == Verdict::differed && !is_mismatch(judgement.kind);
  return misbehaved ? Verdict::inconclusive : judgement.verdict;
}

bool reference_gives(const Finding& finding, const Case& test_case) try {
  return !compare(run_reference(test_case), finding.actual, finding.sight);
} catch (const LimitExceeded&) {
  return false;
}

std::set<std::string> executed_commands(const Case& test_case) {
  constexpr std::uint64_t most_steps = 100'000;
  const std::u32string_view alphabet = toolkit_of(*test_case.language).alphabet;
  const Grid grid(test_case.program);
  std::set<char32_t> cells;
  for (const Position cell : executed_cells(test_case, most_steps)) {
    cells.insert(grid.at(cell));
  }
  cells.erase(alphabet.front());
  std::set<std::string> names;
  for (const char32_t cell : cells) {
    names.insert(alphabet.find(cell) != std::u32string_view::npos ? encode_utf8({&cell, 1})
                                                                  : "another character");
  }
  return names;
}

}  // namespace

void take_judgement(Finding& finding, const Judgement& judgement) {
  finding.kind = judgement.kind;
  finding.expected = *judgement.expected;
  finding.actual = judgement.answer->outcome;
  finding.detail = judgement.answer->detail;
}

std::optional<Case> twin_of(const Finding& finding) {
  return relation_named_in(finding).twin(finding.test_case, finding.variant);
}

Verdict retry(Judge& judge, Finding& finding, Patience patience, Route route, Answer* answer) {
  if (finding.kind == Kind::relation) {
    return retry_relation(judge, finding, route);
  }
  if (finding.kind == Kind::nondeterminism) {
    if (auto outcomes = judge.find_contradiction(finding.test_case)) {
      std::tie(finding.expected, finding.actual) = std::move(*outcomes);
      return Verdict::differed;
    }
  }
  const bool ignored_input = finding.kind == Kind::ignored_input;
  const Judgement judgement = judge.judge(finding.test_case, patience, route);
  if (answer != nullptr && judgement.answer != nullptr) {
    *answer = *judgement.answer;
  }
  if (judgement.verdict != Verdict::differed) {
    return judgement.verdict;
  }
  take_judgement(finding, judgement);
  Case variation = finding.test_case;
  variation.readings = finding.explaining_readings();
  // Under its own readings the program is endless, so the oracle is right not to end.
  if (!finding.explained_by.empty() && finding.kind == Kind::hang &&
      run_reference(variation).status == Status::limit) {
    finding.kind = Kind::status;
  }
  if (!finding.explained_by.empty() &&
      !(is_mismatch(finding.kind) && reference_gives(finding, variation))) {
    finding.departure.reset();
    finding.explained_by.clear();
  }
  variation.input.clear();
  if (ignored_input && is_mismatch(finding.kind) && reference_gives(finding, variation)) {
    finding.kind = Kind::ignored_input;
  }
  return Verdict::differed;
}

void name_cause(Finding& finding) {
  finding.cause.clear();
  if (finding.kind == Kind::relation) {
    finding.cause.insert(finding.relation);
  }
  if (!is_mismatch(finding.kind)) {
    return;
  }
  const auto features = toolkit_of(*finding.test_case.language).features;
  finding.cause = (features != nullptr ? features : executed_commands)(finding.test_case);
  // An empty set would swallow every other cause.
  if (finding.cause.empty()) {
    finding.cause.insert("no command");
  }
}

}  // namespace esodiff
