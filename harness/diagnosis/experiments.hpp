// Makes the cases that tell a bug's suspects apart. A fit one halts,
// reaches no gap and meets no known bug.
#pragma once

#include <list>
#include "harness/diagnosis/suspects.hpp"
#include "harness/subject/dossier.hpp"

namespace esodiff {

class Experiments {
 public:
  // `stock` has cases that show each circumstance.
  Experiments(const Case& failing, Terms terms, std::vector<Lead> known,
              std::span<const Case> stock);

  // The case on which the likeliest suspects disagree most. Nothing when they all agree on each.
  [[nodiscard]] std::optional<Case> next(const std::vector<Suspect>& ranking);
  // The worthiest of the next so many cases, or of more until one has any worth.
  [[nodiscard]] std::optional<Case> take_best(std::size_t among,
                                              const std::function<double(const Case&)>& worth_of);
  // A small case that shows `wanted` and, if that can be had, does not meet `avoided`.
  [[nodiscard]] std::optional<Case> isolate(const Circumstance& wanted,
                                            const Circumstance& avoided);

  [[nodiscard]] bool is_fit(const Case& test_case);
  // Puts a case to the subject. Nothing when the case shows neither way.
  [[nodiscard]] std::optional<Trial> run(Judge& judge, const Case& test_case) const;

  [[nodiscard]] const std::vector<Lead>& known() const { return known_; }

 private:
  struct Experiment {
    Case test_case;
    std::map<Circumstance, Exposure> exposures;
    std::size_t further_commands = 0;
  };

  void add(const Case& test_case);
  [[nodiscard]] std::optional<Case> take(std::list<Experiment>::iterator experiment);
  [[nodiscard]] Exposure exposure_to(Experiment& experiment, const Circumstance& circumstance);

  Experiment failing_;
  std::bitset<256> own_commands_;  // By rule.
  Terms terms_;
  std::vector<Lead> known_;
  Foreseer foreseer_;
  RuleUse use_;
  const Experiment* loaded_ = nullptr;  // What `use_` last ran.
  const std::vector<Application>* used_ = nullptr;
  std::list<Experiment> pool_;
  std::set<std::pair<std::string, std::string>> made_;
  std::map<std::pair<Circumstance, Circumstance>, int> isolated_;
};

}  // namespace esodiff
