// The reference with one bug put in, to foretell what a subject with that bug would do.
#pragma once

#include "harness/diagnosis/shrink.hpp"
#include "oracles/rule_use.hpp"

namespace esodiff {

struct Mistake {
  Circumstance circumstance;
  bool is_inverted = true;          // There the rule goes the other way,
  std::optional<std::size_t> slip;  // and this one of the engine's Slips is committed.
  std::size_t sound_uses = 0;       // It gets so many right first, as with a flag or a full buffer.
  std::optional<std::uint64_t> only_step;
};

// How well a Mistake accounts for what a subject did. It is `possible` when it leads into a gap or
// past a limit, and nothing speaks against it before that.
enum class Fit : std::uint8_t { none, possible, exact };

// Serves one thread.
class Impostor final : private Observer {
 public:
  explicit Impostor(const Language& language);

  [[nodiscard]] const std::vector<Slip>& slips() const { return slips_; }

  // `steps` is what the case takes without the mistake. Nothing past a limit. Valid until the next
  // call.
  const Outcome* run(const Case& test_case, std::uint64_t steps, const Mistake& mistake);
  // Of the last run.
  [[nodiscard]] Fit fit_to(const Outcome& actual) const;
  [[nodiscard]] bool has_reached_gap() const { return written_before_gap_.has_value(); }

 private:
  bool on_rule(std::size_t rule, Position cell, const Situation& situation, bool holds) override;
  void on_reading(std::size_t question, Position cell) override;

  Runner reference_;
  std::vector<Slip> slips_;
  QuestionSet gaps_;
  const Mistake* mistake_ = nullptr;  // Null while a slip is committed.
  const Outcome* outcome_ = nullptr;
  std::optional<std::size_t> written_before_gap_;
  Limit work_{"applications of rules in a mistaken run", 0};
  std::uint64_t applied_ = 0;
  std::size_t uses_ = 0;
  bool is_slip_due_ = false;
};

}  // namespace esodiff
