// Decides whether an oracle got a Case right, without blaming it for being slow, for buffering its
// output, or for a program that was never going to end. A Judge serves one thread.
#pragma once

#include "interpreters/core/runner.hpp"
#include "oracles/compare.hpp"

namespace esodiff {

enum class Verdict : std::uint8_t { agreed, differed, skipped, inconclusive };

// What a time-out means.
enum class Patience : std::uint8_t {
  full,   // A second try with ten times the allowance, and only then a hang.
  usual,  // No second try, so a hang is only a suspicion.
  brief,  // Not even the usual wait: for shrinking a hang, which is confirmed afterwards.
};

// The pointers are valid until the Judge's next call, and may be null for a skipped case.
struct Judgement {
  Verdict verdict = Verdict::skipped;
  Kind kind = Kind::output;  // When it differed.
  const Outcome* expected = nullptr;
  const Answer* answer = nullptr;
};

// Holds an Answer against an Outcome as they stand. A time-out counts as a hang.
[[nodiscard]] Judgement weigh(const Outcome& expected, const Answer& answer, Visibility sight);

class Judge {
 public:
  // With `against`, that oracle says what is right, and the reference only foresees the end.
  explicit Judge(const OracleSource& source, const OracleSource* against = nullptr);

  [[nodiscard]] Judgement judge(const Case& test_case, Patience patience = Patience::full);

  // The oracle's Answer alone. `foreseen` is how the run is expected to go.
  const Answer& observe(const Case& test_case, const Outcome& foreseen, Patience patience);

  // Asks a few times, and gives two Outcomes that contradict each other if there are any.
  [[nodiscard]] std::optional<std::pair<Outcome, Outcome>> find_contradiction(
      const Case& test_case);

  [[nodiscard]] Visibility sight() const { return sight_; }

 private:
  [[nodiscard]] Judgement judge_engine(const Case& test_case, const Outcome& expected);
  [[nodiscard]] Judgement judge_pair(const Case& test_case, const Outcome& foreseen,
                                     Patience patience);
  [[nodiscard]] Judgement judge_early_end(const Case& test_case, const Answer& answer);

  Runner reference_;
  std::unique_ptr<Oracle> oracle_;
  std::unique_ptr<Oracle> against_;
  Visibility sight_;
};

}  // namespace esodiff
