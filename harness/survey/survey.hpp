// Several interpreters of one language side by side: each is checked alone, and then what it got
// wrong, or did in a way of its own, is put to the others.
#pragma once

#include "harness/campaign/summarize.hpp"
#include "harness/catalogue/result.hpp"

namespace esodiff {

struct Entrant {
  std::string name;
  std::function<Pairing()> study;  // Throws an Error when it cannot be judged.
};

struct Surveyed {
  std::string name;
  std::optional<Pairing> pairing;  // None when it could not be studied.
  Summary summary;                 // As `check` would give it.

  [[nodiscard]] bool is_judged() const { return summary.status() != exit_status::could_not; }
};

using Members = std::vector<std::size_t>;  // Positions in Survey::subjects.

// The subjects that give one answer to a case.
struct Camp {
  Members members;
  VisibleResult result;    // That of the first.
  std::string misconduct;  // In place of a result, such as a crash.
  bool is_uniform = true;  // Otherwise their own readings make their results differ.
  bool is_with_reference = false;

  [[nodiscard]] std::string answer() const;
};

struct FindingPlace {
  std::size_t subject = 0;
  std::size_t finding = 0;  // In its Summary.

  auto operator<=>(const FindingPlace&) const = default;
};

// Two or more subjects agree with each other, and not with the reference.
struct Dispute {
  Case test_case;  // With the readings of the first of them.
  VisibleResult expected;
  std::vector<Camp> camps;  // Those against the reference first, and of these the largest.
  const Rule* rule = nullptr;
  std::string situation;
  std::vector<FindingPlace> findings;  // That are put down to it.

  // Whether this subject is in a camp of two or more against the reference.
  [[nodiscard]] bool involves(std::size_t subject) const;
};

// A gap in which some subjects have none of the known values.
struct GapPoll {
  std::size_t question = 0;
  std::vector<Members> ways;  // Those subjects, by what they do on all of their examples.
  Case test_case;             // The example that parts the most,
  std::vector<Camp> camps;    // and what every subject does on it.
};

struct Survey {
  const Language* language = nullptr;
  std::vector<Surveyed> subjects;
  std::vector<Dispute> disputes;
  std::vector<GapPoll> gaps;
  std::vector<std::string> notes;
  std::uint64_t seed = 0;
  double seconds = 0;

  [[nodiscard]] const Finding& finding(FindingPlace place) const {
    return subjects[place.subject].summary.findings[place.finding].finding;
  }
  [[nodiscard]] bool is_disputed(FindingPlace place) const;
  [[nodiscard]] std::vector<std::string> names_of(const Members& members) const;
  // A subject that could not be judged outweighs the findings of the others.
  [[nodiscard]] int status() const;
};

// `plan` has no Pairings, and its time and jobs are for all of the entrants together. `on_progress`
// is called on any thread.
[[nodiscard]] Survey run_survey(const Language& language, const std::vector<Entrant>& entrants,
                                Plan plan, const CampaignFiles& files,
                                const std::function<void(const std::string&)>& on_progress);

}  // namespace esodiff
