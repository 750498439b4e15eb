// Every way that one program and input can run, over all readings. A run depends only on the
// Questions that it consults, so a few runs stand for every combination.
#pragma once

#include <bitset>
#include <functional>
#include <vector>

#include "interpreters/core/runner.hpp"

namespace esodiff {

using QuestionSet = std::bitset<Readings::capacity>;

// One run. It stands for all Readings that agree with `readings` on the consulted Questions.
struct Branch {
  Readings readings;
  QuestionSet consulted;

  [[nodiscard]] bool covers(const Readings& other) const;
};

// Runs `test_case` on `reference` once a Branch, the first time as it is. `visit` sees each run,
// and may take it further. Questions in `fixed` keep their values. The Branches come in the order
// of the visits, and exactly one covers any Readings that keep the fixed values.
std::vector<Branch> explore_readings(Runner& reference, Case test_case,
                                     const std::function<void(const Case&, const Outcome&)>& visit,
                                     QuestionSet fixed = {});

// The Questions that the reference consults on this case.
[[nodiscard]] QuestionSet consulted_questions(const Case& test_case);

}  // namespace esodiff
