// One run of a language's libFuzzer target, as a child process.
#pragma once

#include <ctime>
#include <optional>

#include "fuzz/tally.hpp"
#include "oracles/external/process.hpp"
#include "oracles/oracle.hpp"

namespace esodiff {

// fuzz_LANG in $ESODIFF_FUZZ_TARGETS, or else in the sanitized build or the installation.
[[nodiscard]] std::optional<fs::path> find_fuzz_target(const Language& language);

// The fuzz target, one process a case: it answers `crash`, with the report, where the target dies.
[[nodiscard]] OracleSource sanitized_oracle(const Language& language);

class LibFuzzerRun {
 public:
  // libFuzzer reads `corpus`, and adds to it.
  LibFuzzerRun(const Language& language, const fs::path& corpus, std::uint64_t seed,
               std::optional<std::uint64_t> most_cases);

  // False once the target has ended.
  [[nodiscard]] bool is_running_after(std::chrono::milliseconds time);
  void stop();

  [[nodiscard]] Tally tally() const;
  [[nodiscard]] std::uint64_t coverage() const;
  // After the end: the case that it died of. Throws an Error when it failed without one.
  [[nodiscard]] std::optional<Case> fatal_case();
  [[nodiscard]] std::string report() const;

 private:
  const Language* language_;
  TemporaryFolder folder_;
  std::optional<Process> process_;
  bool was_stopped_ = false;
  std::uint64_t cases_seen_ = 0;
  std::time_t case_began_ = 0;  // In the target's processor time.
};

}  // namespace esodiff
