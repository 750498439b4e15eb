// Decides whether an oracle got a Case right, without blaming it for how it talks, for a choice
// that is its own, for being slow, or for a program that was never going to end. A Judge serves one
// thread.
#pragma once

#include "interpreters/core/runner.hpp"
#include "oracles/compare.hpp"
#include "oracles/hearing.hpp"

namespace esodiff {

enum class Verdict : std::uint8_t { agreed, differed, skipped, inconclusive };

// What a time-out means.
enum class Patience : std::uint8_t {
  full,   // A second try with ten times the allowance, and only then a hang.
  usual,  // No second try, so a hang is only a suspicion.
  brief,  // Not even the usual wait: for shrinking a hang, which is confirmed afterwards.
};

enum class Route : std::uint8_t {
  quickest,  // A warm start or a fork server, where there is one.
  plain,     // The very command that the user named.
};

// What a black box is allowed.
struct Terms {
  Conventions conventions;
  Conventions old_conventions;  // Of the build that it is held against.
  // Past such a gap it may do anything, and at such a fork take any value.
  QuestionSet open;

  bool operator==(const Terms&) const = default;
};

// The pointers are valid until the Judge's next call, and may be null for a skipped case.
struct Judgement {
  Verdict verdict = Verdict::skipped;
  Kind kind = Kind::output;  // When it differed.
  const Outcome* expected = nullptr;
  const Answer* answer = nullptr;  // In the program's terms, without what the conventions add.
  bool parts_past_gap = false;     // Inconclusive only because an open gap came first.
};

// Holds an Answer against an Outcome as they stand. A time-out counts as a hang.
[[nodiscard]] Judgement weigh(const Outcome& expected, const Answer& answer, Visibility sight);

// Whether nothing went wrong before the run reached `gap`. An interpreter that fails or is stopped
// may lose what it had written.
[[nodiscard]] bool is_sound_before(const Foresight::Consultation& gap, const Outcome& expected,
                                   const Outcome& actual, const Conventions& conventions);

class Judge {
 public:
  // With `against`, that oracle says what is right, and the reference only foresees the end.
  explicit Judge(const OracleSource& source, const OracleSource* against = nullptr);

  [[nodiscard]] Judgement judge(const Case& test_case, Patience patience = Patience::full,
                                Route route = Route::quickest);

  // The oracle's Answer alone. `foreseen` is how the run is expected to go.
  const Answer& observe(const Case& test_case, const Outcome& foreseen, Patience patience,
                        Route route = Route::quickest);
  // The same with all that it wrote, and no second try.
  const Answer& ask(const Case& test_case, const Outcome& foreseen, Patience patience, Route route);

  // Asks a few times, and gives two Outcomes that contradict each other if there are any.
  [[nodiscard]] std::optional<std::pair<Outcome, Outcome>> find_contradiction(
      const Case& test_case);

  [[nodiscard]] Visibility sight() const { return sight_; }
  // At first, the conventions that the sources state, and nothing open.
  [[nodiscard]] Terms& terms() { return terms_; }

 private:
  [[nodiscard]] Judgement judge_engine(const Case& test_case);
  [[nodiscard]] Judgement judge_subject(const Case& test_case, Patience patience, Route route);
  [[nodiscard]] Judgement judge_pair(const Case& test_case, Patience patience, Route route);
  // The next three are about the oracle's last answer, and the case that was foreseen last.
  [[nodiscard]] Judgement assess(const Case& test_case);
  [[nodiscard]] Judgement hold_to_reference(const Case& test_case);
  [[nodiscard]] Judgement judge_early_end(const Case& test_case);
  const Answer& hear_answer(const Foresight& foresight);

  Foreseer foreseer_;
  std::unique_ptr<Oracle> oracle_;
  std::unique_ptr<Oracle> against_;
  Visibility sight_;
  QuestionSet gaps_;
  Terms terms_;
  Answer raw_;
  Answer heard_;
  Answer older_;
};

}  // namespace esodiff
