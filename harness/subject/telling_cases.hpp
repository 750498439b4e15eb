// Finds cases whose result, seen from outside, tells two possibilities apart. It runs only the
// reference, gives no case twice, and gives the same cases for the same calls.
#pragma once

#include <set>
#include <span>

#include "fuzz/toolkit.hpp"
#include "interpreters/core/runner.hpp"
#include "oracles/compare.hpp"

namespace esodiff {

// Whether other interpreters can be expected to get the same cells from the program's file.
[[nodiscard]] bool is_plain_text(std::string_view program);

class TellingCases {
 public:
  TellingCases(const Language& language, Visibility sight, std::span<const Case> witnesses);

  // The case has the `likely` readings, and ends under them if such a case can be found.
  [[nodiscard]] std::optional<Case> telling_apart(const Readings& likely, const Readings& rival);
  // A case that ends with its input and without it, and not alike.
  [[nodiscard]] std::optional<Case> depending_on_input(const Readings& readings);

  void use_input(bool has_input) { has_input_ = has_input; }

 private:
  // How many of the two runs end, or nothing when they do not differ or the case is used. An end
  // differs from a cycle.
  [[nodiscard]] std::optional<int> difference(const Case& one, const Case& other);
  [[nodiscard]] Case take(Case test_case);

  const Language* language_;
  Visibility sight_;
  std::unique_ptr<Generator> generator_;
  Runner one_;
  Runner other_;
  Random random_{1};
  std::span<const Case> witnesses_;
  std::vector<Case> taken_;
  std::set<std::pair<Readings, Readings>> never_ideal_;
  bool has_input_ = true;
};

}  // namespace esodiff
