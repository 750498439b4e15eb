// One comparison that a campaign makes: an oracle, and what it is held to.
#pragma once

#include "harness/store/finding.hpp"
#include "harness/store/record.hpp"
#include "harness/subject/inference.hpp"
#include "oracles/external/open.hpp"

namespace esodiff {

struct Pairing {
  OracleSource source;
  std::optional<OracleSource> against;  // An older build, in place of the reference.

  Readings held_to;  // What it is judged under.
  // Where those do not bind. An engine is tried with every reading there. Another oracle
  // may take any but a quirk, and study() moves `held_to` to its choice.
  QuestionSet free_questions;
  Inference inference;

  [[nodiscard]] const Language& language() const { return *source.language; }
  [[nodiscard]] Judge make_judge() const { return Judge(source, against ? &*against : nullptr); }

  // Throws an Error when an interpreter is not set up; see vetting.hpp.
  void vet() const;
  // Vets it, and infers its readings.
  void study(std::span<const Case> witnesses = {});

  [[nodiscard]] OracleNote note() const;
  // A finding about this oracle, still without its kind and outcomes.
  [[nodiscard]] Finding blame(const Case& test_case, Origin origin) const;
};

// Also takes "optimized", "sanitized" and "reference". An engine runs in a process of its own.
[[nodiscard]] OracleSource open_oracle(const OracleSpec& spec, const Language* language,
                                       const SubjectLimits& limits = {});

// What saw this finding, opened again.
[[nodiscard]] Pairing reopen(const Finding& finding, const SubjectLimits& limits = {});

}  // namespace esodiff
