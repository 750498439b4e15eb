// What an original gave on our cases, so that its profile can be tested where it is not installed.
// A recording has one case file a line. Its `expect` is the original's result, and it also has
// `oracle`, `revision`, and where they apply `leftover_bits` and `differs`.
#pragma once

#include "harness/store/case_file.hpp"
#include "oracles/oracle.hpp"

namespace esodiff {

struct RecordedCase {
  Case test_case;
  Outcome outcome;  // Status, output and leftover bits.
  std::string revision;
  bool differs = false;  // From the reference, when it was recorded.
};

// As in a recording: a case gets time and steps to spare.
[[nodiscard]] Allowance generous_allowance(const Case& test_case);

// The small cases of the corpus, generated ones that rule out a reading which those leave open,
// then any. All are under the oracle's profile and end on both sides. Throws an Error when the
// oracle answers too few.
[[nodiscard]] std::string record_oracle(const OracleSource& source, std::size_t cases);

[[nodiscard]] std::vector<RecordedCase> load_recording(const fs::path& path);

}  // namespace esodiff
