// Puts one case to several subjects, each under its own conventions and readings, and sorts them by
// what they answer. A Panel serves one thread.
#pragma once

#include "harness/survey/survey.hpp"

namespace esodiff {

struct Reply {
  std::size_t subject = 0;
  Verdict verdict = Verdict::skipped;
  Kind kind = Kind::output;
  VisibleResult expected;  // Under its readings.
  VisibleResult result;
  std::string misconduct;
  bool may_lose_output = false;  // It keeps its output back until the program halts.

  // It goes against the reference in a way that a description could ask for. A crash is not one.
  [[nodiscard]] bool departs() const { return verdict == Verdict::differed && misconduct.empty(); }
};

[[nodiscard]] bool answer_alike(const Reply& one, const Reply& other);

// Those that could not take the case are in none. Those against the reference come first, and of
// these the largest. `together` may join two whose answers are not alike.
[[nodiscard]] std::vector<Camp> camps_of(
    const std::vector<Reply>& replies,
    const std::function<bool(const Reply&, const Reply&)>& together = {});

class Panel {
 public:
  // Whether a subject is held to the reference past a gap too.
  enum class Gaps : std::uint8_t { open, closed };

  // `survey` outlives it.
  Panel(const Survey& survey, Gaps gaps) : survey_(&survey), gaps_(gaps) {}

  [[nodiscard]] Reply ask(std::size_t subject, Case test_case, Patience patience = Patience::usual,
                          Route route = Route::quickest);
  // One Reply for each subject of the survey.
  [[nodiscard]] std::vector<Reply> ask_all(const Case& test_case, Patience patience);

 private:
  const Survey* survey_;
  Gaps gaps_;
  std::map<std::size_t, Judge> judges_;
};

}  // namespace esodiff
