// Compares an engine with the reference on one pair of a program and an input from each class, for
// every size up to one, on many jobs. What a complete run compares and finds depends on the seed
// and never on the number of jobs; shards share out exactly what one whole run does.
#pragma once

#include <functional>

#include "harness/exhaust/enumerator.hpp"
#include "harness/store/record.hpp"
#include "oracles/oracle.hpp"

namespace esodiff {

struct Exhaustion {
  Case base;  // Gives the language, the readings and the settings.
  Space space;
  Extent largest;
  OracleSource engine;  // One that takes readings, and shows everything.
  Enumeration enumeration = Enumeration::lazy;
  std::uint64_t seed = 0;  // Of the fillers.
  unsigned jobs = 1;
  Shard shard;
};

struct SizeCoverage {
  Extent size;
  Tally tally;              // One case for each class.
  std::uint64_t pairs = 0;  // Held by those classes.
  // The work is done a branch at a time. These count the shard's own.
  std::size_t branches = 0;
  std::size_t branches_done = 0;

  void add(const SizeCoverage& other);
};

struct Coverage {
  static constexpr std::size_t most_examples = 16;

  std::vector<SizeCoverage> sizes;   // Those begun.
  std::uint64_t pairs_in_space = 0;  // Of all sizes and shards.
  bool is_complete = false;          // For this shard.
  // Cases that differ, smallest sizes first, and at most one from each branch.
  std::vector<Case> examples;

  [[nodiscard]] SizeCoverage total() const;
};

// Called on the caller's thread, several times a second and after each size. False stops the run.
using Watcher = std::function<bool(const SizeCoverage& current)>;

// Hears of each example as soon as its size is done. `ending` is `answered` for a difference. A
// crash or a stall of the engine ends the run.
using ExampleListener = std::function<void(const Case&, const Answer& ending)>;

[[nodiscard]] Coverage exhaust(
    const Exhaustion& plan, const Watcher& watcher,
    const ExampleListener& on_example = [](const Case&, const Answer&) {});

}  // namespace esodiff
