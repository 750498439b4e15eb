// The interface of both engines of every language. One Engine runs many programs in turn, and
// keeps its buffers. It may throw LimitExceeded; after that only load() may be called.
#pragma once

#include <cstdint>

#include "interpreters/core/grid.hpp"
#include "interpreters/core/outcome.hpp"
#include "interpreters/core/readings.hpp"
#include "interpreters/core/rule.hpp"
#include "interpreters/core/settings.hpp"
#include "interpreters/core/streams.hpp"

namespace esodiff {

// Watches a reference engine.
class Observer {
 public:
  virtual ~Observer() = default;

  // Called before each look at a cell of the padded grid during a step; load() looks unannounced.
  // The engine keeps no copy of the cells, so the observer may Grid::set() one that it has not
  // been told of yet, to a character that load() would have treated in the same way.
  virtual void on_cell(Position /*cell*/) {}

  // Called, in load() too, whenever the engine consults a Question. A run that never consults a
  // Question is the same under all of its values. Engines consult only where it can matter.
  virtual void on_reading(std::size_t /*question*/, Position /*cell*/) {}

  // Called, in load() too, whenever a Rule applies. `holds` is its condition, or true if it has
  // none. The engine goes by what this returns, so an observer can learn what a broken rule does.
  virtual bool on_rule(std::size_t /*rule*/, Position /*cell*/, const Situation& /*situation*/,
                       bool holds) {
    return holds;
  }

  // Called when the program asks for one more character of input, before any of it is taken.
  virtual void on_read() {}
};

// What an engine runs. The grid, the streams and the observer outlive the run.
struct Job {
  const Grid* grid = nullptr;
  Readings readings;
  Settings settings{};
  Input* input = nullptr;
  Output* output = nullptr;
  Observer* observer = nullptr;  // Optional; optimized engines ignore it.
};

class Engine {
 public:
  virtual ~Engine() = default;

  // Forgets the last program and stands before the first step of this one. Reads no input.
  virtual void load(const Job& job) = 0;

  // Steps until the program ends or steps() reaches `budget`, and hands over all output made.
  // After `limit` a larger budget goes on from there; after any other Status nothing changes.
  virtual Status run(std::uint64_t budget) = 0;

  [[nodiscard]] virtual std::uint64_t steps() const = 0;
  [[nodiscard]] virtual Fault fault() const = 0;

  // Fills a cleared Snapshot.
  virtual void snapshot(Snapshot& state) const = 0;

  // They act on this engine. Only a reference has any.
  [[nodiscard]] virtual std::vector<Slip> slips() { return {}; }
};

}  // namespace esodiff
