// Turns a crash or an endless step in an engine of our own into a finding. Cases run in process at
// full speed. When one brings the process down, the program starts again in its own place, with
// that case in hand, and from then on gives the engine a process for each case.
#pragma once

#include <chrono>
#include <optional>

#include "oracles/oracle.hpp"

namespace esodiff {

// The processor time that an isolated engine gets for a case of so many steps.
[[nodiscard]] std::chrono::seconds time_before_hang(const Case& test_case, std::uint64_t steps);

// Runs each case in a forked child.
[[nodiscard]] OracleSource isolated(OracleSource source);

// Watches the engine, or isolates it once the program has started again.
[[nodiscard]] OracleSource guarded(OracleSource source);

// The case that brought this program down before it started again.
[[nodiscard]] const std::optional<Case>& fatal_case();

}  // namespace esodiff
