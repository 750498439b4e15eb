// Watching engines step by step, and finding the step at which two of them part ways. Everything
// here throws LimitExceeded as a Runner does, and Interrupted after Ctrl-C.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "interpreters/core/runner.hpp"

namespace esodiff {

// One engine on one Case. Two sides differ in the engine, the readings or both.
struct Side {
  std::string name;
  Case subject;
  std::function<std::unique_ptr<Engine>()> make_engine;
};

// How an engine gets to a step. One that is stopped after every step never takes its fast paths,
// so a fault in one of them shows only in `fresh` runs: from the start, without a stop.
enum class Gait : std::uint8_t { stepping, fresh };

class Stepper {
 public:
  // `side` must outlive the Stepper.
  Stepper(const Side& side, Gait gait);

  // The Outcome under a budget of `step`, valid until the next call. When stepping, `step` must
  // not go down.
  const Outcome& at(std::uint64_t step);

 private:
  const Case* test_case_;
  Gait gait_;
  Runner runner_;
  std::uint64_t next_ = 0;  // When stepping, the first step not stopped at yet.
};

struct Parting {
  std::uint64_t step = 0;  // At this gait the sides differ here, and agree one step earlier.
  Gait gait = Gait::stepping;

  bool operator==(const Parting&) const = default;
};

// Searches up to the budget of `left`. Sides that differ at that budget always give a Parting. The
// work is bounded: deep into a long run, a difference that heals again can be passed over.
[[nodiscard]] std::optional<Parting> find_parting(const Side& left, const Side& right);

// An Outcome of bounded size.
struct Frame {
  static constexpr std::size_t most_pcs = 64;
  static constexpr std::size_t most_memory = 16;
  static constexpr std::size_t most_output = 32;

  Outcome shown;  // With stretches of the PCs and the memory, and the end of the output.
  std::size_t pcs = 0;
  std::size_t memory = 0;
  std::size_t output = 0;

  bool operator==(const Frame&) const = default;
};

// What does not fit is cut so that the first PC and memory cell in which `other` differs are kept.
[[nodiscard]] Frame frame_of(const Outcome& outcome, const Outcome& other);

// Where the sides stand after one step.
struct Stop {
  std::uint64_t step = 0;
  std::vector<Frame> frames;  // One for each side.
  bool differs = false;
};

struct Trace {
  std::optional<Parting> parting;
  std::vector<Stop> stops;  // Consecutive steps.
};

// Records one or two sides: the whole run if it fits in `most_stops` (at least 2), and otherwise
// its start or the stretch around the Parting.
[[nodiscard]] Trace record_trace(std::span<const Side> sides, std::size_t most_stops);
// The same, but around `step_wanted` where the sides do not part.
[[nodiscard]] Trace record_trace(std::span<const Side> sides, std::size_t most_stops,
                                 std::uint64_t step_wanted);

}  // namespace esodiff
