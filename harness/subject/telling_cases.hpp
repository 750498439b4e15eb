// Finds cases whose result, seen from outside, depends on one question. It runs only the reference,
// gives no case twice for a question, and gives the same cases for the same calls.
#pragma once

#include <set>
#include <span>

#include <array>
#include <functional>
#include "fuzz/toolkit.hpp"
#include "oracles/compare.hpp"
#include "oracles/foresight.hpp"

namespace esodiff {

// Whether other interpreters can be expected to get the same text from the program's file.
[[nodiscard]] bool is_plain_text(std::string_view program);

struct Enquiry {
  Readings readings;
  std::size_t question = 0;
  // The value that the case must tell from that of `readings`. Without one, it need only reach the
  // question.
  std::optional<std::uint8_t> rival;
  QuestionSet avoided;    // The case reaches none of these,
  QuestionSet unsettled;  // and as few of these as can be.
};

class TellingCases {
 public:
  using CanTake = std::function<bool(const Case&)>;

  TellingCases(const Language& language, Visibility sight, std::span<const Case> witnesses);

  // Small, and ending under both values, if such a case can be found. It prefers one that
  // `can_take` holds for.
  [[nodiscard]] std::optional<Case> find(const Enquiry& enquiry, const CanTake& can_take);

 private:
  struct Candidate {
    Case test_case;
    QuestionSet consulted;  // Under the readings that it was made for.
  };
  using Cost = std::array<std::size_t, 4>;

  void add_candidate(std::vector<Candidate>& candidates, Case test_case);
  void fill_pool(const Readings& readings);
  [[nodiscard]] std::optional<Cost> cost_of(Case& test_case, const Enquiry& enquiry);

  const Language* language_;
  Visibility sight_;
  std::unique_ptr<Generator> generator_;
  Foreseer one_;
  Foreseer other_;
  Random random_{1};
  std::vector<Candidate> witnesses_;
  std::vector<Case> long_witnesses_;  // With budgets too large for a usual probe.
  std::vector<Candidate> pool_;
  std::set<std::tuple<std::size_t, std::string, std::string>> taken_;
};

}  // namespace esodiff
