// Learns an interpreter's conventions from probes with known output, by its behaviour alone.
#pragma once

#include "harness/subject/prober.hpp"
#include "interpreters/core/error.hpp"

namespace esodiff {

// The interpreter runs, but no convention accounts for what it writes. The text shows one probe.
class NotUnderstood : public Error {
 public:
  using Error::Error;
};

struct Learnt {
  Readings readings;          // Under which the probes came out right.
  std::vector<Probe> probes;  // That its frames were fitted to.
  bool is_sure = false;       // Otherwise a bug spoilt the probes, and the frames are a guess.
  bool knows_input = false;   // Otherwise no program that reads may be held against it.
  bool ignores_input = false;
};

// Sets the prober's conventions. Throws NotUnderstood, and an Error for one that is not set up.
[[nodiscard]] Learnt learn_conventions(Prober& prober, const OracleSource& source,
                                       const Readings& presumed);

// Whether they are more than line endings and marks, and so may vary with the program.
[[nodiscard]] bool has_worded_frames(const Conventions& conventions);

// Wider frames that fit one more probe as well, if its output came whole within text that varies.
[[nodiscard]] std::optional<Conventions> refit(const Conventions& conventions,
                                               std::vector<Probe> probes, const Probe& another);

}  // namespace esodiff
