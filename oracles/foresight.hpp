// A run of the reference, with what it takes to hold another interpreter to it: where it reads, and
// where it meets an open question.
#pragma once

#include <vector>

#include "interpreters/core/runner.hpp"
#include "oracles/reading_tree.hpp"

namespace esodiff {

struct Foresight {
  struct Read {
    std::size_t written;     // Bytes of output before it.
    std::uint64_t consumed;  // Bytes of input before it.
  };
  // The first time that a question is consulted.
  struct Consultation {
    std::size_t question;
    std::size_t written;
  };

  Outcome outcome;
  std::vector<Read> reads;
  std::vector<Consultation> consultations;  // In order.
  QuestionSet consulted;

  // The first of those that is about one of `questions`, or null.
  [[nodiscard]] const Consultation* first_among(QuestionSet questions) const;
};

// Serves one thread. A Foresight is valid until the next call. Throws LimitExceeded, and in a
// long run Interrupted.
class Foreseer final : private Observer {
 public:
  explicit Foreseer(const Language& language) : reference_(language.make_reference) {}

  // `test_case` must outlive the run.
  const Foresight& run(const Case& test_case);
  const Foresight& run_to(std::uint64_t budget);
  [[nodiscard]] const Foresight& foresight() const { return foresight_; }
  // For stepping on; run_to() then catches up.
  [[nodiscard]] Runner& reference() { return reference_; }

 private:
  void on_cell(Position cell) override;
  void on_reading(std::size_t question, Position cell) override;
  void on_read() override;

  Runner reference_;
  Foresight foresight_;
  std::uint64_t looks_ = 0;
};

[[nodiscard]] QuestionSet gaps_of(const Language& language);
[[nodiscard]] QuestionSet quirks_of(const Language& language);

}  // namespace esodiff
