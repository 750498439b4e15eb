// Puts probes to a black box that is not yet known, and keeps all that it wrote.
#pragma once

#include "fuzz/toolkit.hpp"
#include "oracles/judge.hpp"

namespace esodiff {

struct Probe {
  Case test_case;
  Foresight foresight;
  Answer raw;

  [[nodiscard]] const std::string& expected() const { return foresight.outcome.output; }
  [[nodiscard]] const std::string& written() const { return raw.outcome.output; }
  [[nodiscard]] bool has_ended() const {
    return raw.conduct == AnswerKind::answered && raw.outcome.status != Status::limit;
  }
  // Whether the output is the expected one, with all that these conventions add and no more.
  [[nodiscard]] bool is_exact_under(const Conventions& conventions) const {
    return has_ended() && hear(conventions, foresight, raw).is_exact;
  }
};

// Serves one thread. Input takes the form that the Judge's conventions give it.
class Prober {
 public:
  Prober(Judge& judge, const Language& language)
      : judge_(&judge), language_(&language), foreseer_(language) {}

  [[nodiscard]] Probe ask(const Case& test_case, Patience patience = Patience::usual,
                          Route route = Route::quickest);
  // Nothing when the language cannot follow the script.
  [[nodiscard]] std::optional<Probe> ask(const Script& script, const Readings& readings,
                                         std::string input = {}, Route route = Route::quickest);
  [[nodiscard]] std::optional<Case> case_for(const Script& script, const Readings& readings,
                                             std::string input = {}) const;

  // The same probe with what other readings expect of it, for each way that the questions outside
  // `fixed` can go, nearest first. Past a bound on the work, only some.
  [[nodiscard]] std::vector<Probe> rereadings(const Probe& probe, QuestionSet fixed);

  // Whether the time left would take so many more probes.
  [[nodiscard]] bool has_time_for(int probes) const;
  // Otherwise only the probes that cannot be done without are made.
  [[nodiscard]] bool can_be_thorough() const { return has_time_for(60); }
  [[nodiscard]] int time_outs() const { return time_outs_; }

  [[nodiscard]] Judge& judge() { return *judge_; }
  [[nodiscard]] Conventions& conventions() { return judge_->terms().conventions; }
  [[nodiscard]] const Language& language() const { return *language_; }

 private:
  Judge* judge_;
  const Language* language_;
  Foreseer foreseer_;
  double quickest_seconds_ = 0;
  int time_outs_ = 0;  // On programs that should end.
};

// Text for a Script: `characters` where the language writes any, or else values from `digits`.
[[nodiscard]] std::string text_for(const Language& language, std::string_view characters,
                                   std::string_view digits);

}  // namespace esodiff
