#include <array>

#include "fuzz/ccwpl/listing.hpp"
#include "fuzz/ccwpl/parts.hpp"
#include "interpreters/core/runner.hpp"

namespace esodiff::ccwpl {

std::set<std::string> features_of(const Case& test_case) {
  static constexpr std::array names{"no-op", "set",   "cache",      "nor",       "jump back",
                                    "read",  "write", "move right", "move left", "halt"};
  constexpr std::uint64_t most_steps = 20'000;
  std::set<std::string> features;
  for (const Executed& command : executed_commands(test_case, most_steps)) {
    const bool skips = command.opcode == Opcode::jump && command.was_true;
    features.insert(skips ? "skip" : names.at(static_cast<int>(command.opcode) - 1));
  }
  if (const Outcome outcome = run_reference(test_case); !outcome.fault.cause.empty()) {
    features.emplace(outcome.fault.cause);
  } else if (test_case.program.find_first_not_of("01") != std::string::npos) {
    features.insert("other characters");
  }
  // The empty set would take in every other finding.
  if (features.empty()) {
    features.insert("no command");
  }
  return features;
}

}  // namespace esodiff::ccwpl
