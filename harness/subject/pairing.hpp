// One comparison that a campaign makes: an oracle, and what it is held to.
#pragma once

#include "harness/store/finding.hpp"
#include "harness/store/record.hpp"
#include "harness/subject/dossier.hpp"
#include "oracles/external/open.hpp"

namespace esodiff {

struct Pairing {
  OracleSource source;
  std::optional<OracleSource> against;  // An older build, in place of the reference.

  Readings held_to;  // What it is judged under.
  // Where that does not bind. An engine is tried with every reading there. A black box may take any
  // but a quirk, and study() moves `held_to` to its choice.
  QuestionSet free_questions;

  // The rest is what study() finds out about a black box.
  Inference inference;
  bool knows_input = true;
  bool ignores_input = false;
  std::vector<std::string> notes;  // What the study has to say, such as what it had no time for.
  std::shared_ptr<Shared<Dossier>> dossier = std::make_shared<Shared<Dossier>>();
  std::shared_ptr<std::mutex> diagnosis = std::make_shared<std::mutex>();  // One at a time.

  [[nodiscard]] const Language& language() const { return *source.language; }
  // An engine shows its whole state, and follows each case's readings. A black box has its own.
  [[nodiscard]] bool is_black_box() const { return source.sight != Visibility::everything; }
  [[nodiscard]] Judge make_judge() const;

  // Learns its conventions and then its readings, within the thread's Deadline. Throws an Error
  // when it is not set up or not understood.
  void study();
  // Learns only its conventions, for a replay. It may talk otherwise since it was mended, so the
  // earlier ones serve only where a bug spoils the probes.
  void relearn(const std::optional<Terms>& earlier);
  // The probes of the study that stand to show a finding.
  [[nodiscard]] std::vector<Case> suspect_probes() const;

  [[nodiscard]] OracleNote note() const;
  // Takes up the counts of a run that is being resumed.
  void restore(const OracleNote& earlier) const;
  // What holds it to the choices that it has shown.
  [[nodiscard]] SavedProfile profile() const;
  // A finding about this oracle, still without its kind and outcomes.
  [[nodiscard]] Finding blame(const Case& test_case, Origin origin) const;
};

}  // namespace esodiff
