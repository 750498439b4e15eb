// What a campaign is to do.
#pragma once

#include <cmath>
#include "fuzz/stopwatch.hpp"
#include "harness/subject/pairing.hpp"

namespace esodiff {

// The generator fills numbered slots, which go round the languages. A slot's case depends only on
// the seed and its number; it is drawn again until the oracle can take it.
struct Plan {
  static constexpr std::uint64_t most_draws_a_slot = 200;

  std::string command;
  std::vector<Pairing> pairings;  // Already studied.
  std::vector<Case> corpus;       // Run first.
  // From there on it is our own, which a slow subject leaves for generated cases.
  std::size_t own_corpus_start = SIZE_MAX;

  std::optional<double> seconds;
  std::optional<std::uint64_t> cases;  // Over all shards.
  std::optional<std::uint64_t> seed;
  Shard shard;
  unsigned jobs = 1;

  bool uses_generator = true;
  bool uses_libfuzzer = false;
  bool is_uniform = false;
  bool relations_only = false;
  bool stops_at_first = false;
  double seconds_to_reduce = 15;

  Stopwatch clock;  // Since the command began: `seconds` is for the study as well.

  [[nodiscard]] double seconds_left() const { return seconds.value_or(HUGE_VAL) - clock.seconds(); }
  // Whether cases may follow what earlier ones have shown. Counted ones never do, so that they are
  // the same for any number of jobs and shards.
  [[nodiscard]] bool may_steer() const { return !cases; }
  [[nodiscard]] std::vector<const Language*> languages() const;
  // The same for plans that put the same cases to the same builds, and so can resume each other.
  [[nodiscard]] std::string signature() const;
};

}  // namespace esodiff
