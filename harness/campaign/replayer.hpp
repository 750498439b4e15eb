// Runs saved cases and findings again, one at a time, and saves nothing. It opens each oracle when
// a case first needs it, and keeps it.
#pragma once

#include <list>

#include "harness/diagnosis/examiner.hpp"

namespace esodiff {

// One case on one oracle.
struct Replay {
  Pairing* pairing = nullptr;  // Null for the reference against the case's expectation.
  TallyRow row;
  std::optional<Finding> finding;
  Answer answer;  // Of the try that was judged.
};

class Replayer {
 public:
  // Gives the external oracles for a language, already studied.
  using OpenNamed = std::function<std::vector<Pairing>(const Language&)>;

  // Sees each oracle that a finding names before it is opened, and may throw.
  using ClearStored = std::function<void(const OracleSpec&)>;

  Replayer(OpenNamed open_named, ClearStored clear_stored, SubjectLimits limits)
      : open_named_(std::move(open_named)),
        clear_stored_(std::move(clear_stored)),
        limits_(limits) {}

  // On the reference, if the case expects something, the optimized engine and the named oracles.
  [[nodiscard]] std::vector<Replay> run(const CaseFile& file);
  // On the oracle that showed it, or on the named ones in its place.
  [[nodiscard]] std::vector<Replay> run(const Finding& finding);

  [[nodiscard]] std::vector<const Pairing*> pairings() const;

 private:
  struct OpenOracle {
    Pairing pairing;
    bool is_named = false;
    std::optional<Examiner> examiner;
  };

  [[nodiscard]] std::vector<OpenOracle*> named_oracles(const Language& language);
  [[nodiscard]] OpenOracle& oracle_for(const Finding& finding);
  OpenOracle& add_oracle(Pairing pairing, bool is_named);

  OpenNamed open_named_;
  ClearStored clear_stored_;
  SubjectLimits limits_;
  FindingBook book_;
  std::list<OpenOracle> oracles_;
  std::set<const Language*> opened_languages_;
};

}  // namespace esodiff
