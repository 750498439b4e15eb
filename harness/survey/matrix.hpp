// A Survey as subjects against questions and rules.
#pragma once

#include "harness/survey/ruled_out.hpp"
#include "harness/survey/survey.hpp"

namespace esodiff {

// The subjects that give one answer to a question.
struct Party {
  std::string answer;                 // A value, "other", or "other A" where there are several.
  std::optional<std::uint8_t> value;  // None for `other`.
  Members members;
  std::string result;                     // On the row's program; empty when that is not known.
  std::vector<std::string> ruled_out_by;  // Examples.
};

struct QuestionRow {
  std::size_t question = 0;
  std::vector<std::string> answers;  // For each subject; empty for one that was not studied.
  std::vector<Party> parties;        // The largest first. The undetermined are in none.
  std::optional<Case> program;       // The smallest known that parts the most.
  bool is_witness = false;           // The results are the reference's, and not the subjects' own.

  [[nodiscard]] bool is_split() const { return parties.size() > 1; }
  // The party that is larger than any other, or null.
  [[nodiscard]] const Party* majority() const;
  // The pairs of subjects that answer differently.
  [[nodiscard]] std::ptrdiff_t discord() const;
};

struct RuleRow {
  const Rule* rule = nullptr;
  // For each subject GOOD, BAD, DISPUTED or UNTESTED; empty for one that was not studied.
  std::vector<std::string> verdicts;
};

struct Matrix {
  std::vector<QuestionRow> questions;  // Those that split the subjects most come first.
  std::vector<RuleRow> rules;          // Those that some subject does not keep come first.
};

[[nodiscard]] Matrix matrix_of(const Survey& survey, const RuledOut& ruled_out);

// For each rule, a small case whose result would change with it broken: one that a subject passed,
// or one from the corpus.
[[nodiscard]] std::map<const Rule*, Case> cases_that_show_rules(const Survey& survey);

}  // namespace esodiff
