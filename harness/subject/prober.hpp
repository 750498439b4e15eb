// Puts a case to a black box whose readings are unknown, and holds its answer against all of them.
#pragma once

#include <algorithm>

#include "oracles/judge.hpp"
#include "oracles/reading_tree.hpp"

namespace esodiff {

// One case put to the oracle, and how its answer fares on each Branch.
struct Probe {
  struct Way {
    Verdict verdict;
    std::uint64_t look;  // The same for Outcomes that look the same from outside.
  };

  std::vector<Branch> branches;
  std::vector<Way> ways;

  [[nodiscard]] Way under(const Readings& readings) const {
    const auto covers = [&](const Branch& branch) { return branch.covers(readings); };
    return ways.at(std::ranges::find_if(branches, covers) - branches.begin());
  }
};

class Prober {
 public:
  Prober(Judge& judge, const Language& language)
      : judge_(&judge), reference_(language.make_reference) {}

  // Both give nothing when the oracle skipped the case or misbehaved, or the case is too long.
  std::optional<Answer> ask(const Case& test_case);
  [[nodiscard]] std::optional<Probe> probe(const Case& test_case);

  // True once it has failed or timed out too often to be worth the wait.
  [[nodiscard]] bool is_hopeless() const;

 private:
  std::optional<Answer> ask(const Case& test_case, const Outcome& foreseen);

  Judge* judge_;
  Runner reference_;
  int stray_time_outs_ = 0;  // Those that no reading accounts for.
  int failures_ = 0;         // Before it first ended a case.
  bool has_ended_a_case_ = false;
  bool is_slow_ = false;
};

}  // namespace esodiff
