// Surveys of interpreters that cost no process.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>

#include "harness/survey/survey.hpp"
#include "interpreters/registry.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {

class SurveyTest : public testing::Test {
 protected:
  Survey survey_of(const std::vector<Habits>& all) {
    std::vector<Entrant> entrants;
    for (const Habits& habits : all) {
      OracleSource source = stranger(*language_, habits);
      source.spec.command = {std::to_string(entrants.size())};
      entrants.push_back({source.spec.command[0], [source] { return studied(source); }});
    }
    return run_survey(*language_, entrants, {.command = "survey", .cases = cases_, .seed = 1},
                      {folder_.path()}, [](const std::string&) {});
  }

  // Far cheaper: nothing is studied or checked, and each counts as judged.
  [[nodiscard]] Survey unchecked_survey_of(const std::vector<Habits>& all) const {
    Survey survey{.language = language_, .seed = 1};
    for (const Habits& habits : all) {
      survey.subjects.push_back({.pairing = unstudied(stranger(*language_, habits))});
      survey.subjects.back().summary.rows.push_back({.tally = {.compared = 1}});
    }
    return survey;
  }

  static std::vector<Members> sides_in(const Dispute& dispute) {
    std::vector<Members> sides;
    std::ranges::transform(dispute.camps, std::back_inserter(sides), &Camp::members);
    return sides;
  }

  static Habits breaking(std::string_view rule) { return {.broken_rules = {{rule}}}; }

  const Language* language_ = &find_language("brainfuck");
  std::uint64_t cases_ = 60;
  TemporaryFolder folder_;
};

}  // namespace esodiff::test
