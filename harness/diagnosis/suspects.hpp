// Weighs the places where a bug could be: each is a rule in some of its situations. A suspect gains
// when the cases that would show it broken fail, and loses when they pass or when a case fails
// without it. It runs only the reference.
#pragma once

#include <array>

#include <span>
#include "harness/diagnosis/shrink.hpp"
#include "harness/subject/dossier.hpp"
#include "oracles/rule_use.hpp"

namespace esodiff {

// How a case bears on a suspect.
enum class Exposure : std::uint8_t { unused, used, shown };

struct Suspect {
  Circumstance circumstance;
  double prior = 1;
  std::array<int, 3> failed{};  // By Exposure.
  std::array<int, 3> passed{};
  int mimicked = 0;   // Failures that breaking just this gives to the byte.
  int matched = 0;    // The same, with those that write nothing.
  double belief = 0;  // They add up to 1.

  // The chance that a case fails, if this is the bug.
  [[nodiscard]] double risk(Exposure exposure) const;
};

// Each with how likely a bug is to be confined to it, within its rule.
[[nodiscard]] std::map<Circumstance, double> circumstances_around(
    std::span<const Application> used);

// The applications up to the step that wrote the first wrong byte; later ones cannot be the cause.
[[nodiscard]] std::span<const Application> before_the_difference(
    const std::vector<Application>& used, const Case& test_case, const Outcome& actual);

// Whether a failure meets a located bug before it goes wrong.
[[nodiscard]] bool is_put_down_to(const std::vector<Lead>& leads, const Trial& failure);

// Whether an outcome of the reference is what a black box gave.
[[nodiscard]] bool mimics(const Outcome* broken, const Outcome& actual);

class Suspects {
 public:
  // Those that the finding's case meets.
  explicit Suspects(const Finding& finding);

  // A trial that is just like an earlier one adds nothing.
  void add(const Trial& trial);
  // The likeliest first.
  [[nodiscard]] std::vector<Suspect> ranked() const;

 private:
  RuleUse use_;
  std::vector<Suspect> suspects_;
  std::set<std::uint64_t> seen_;
};

}  // namespace esodiff
