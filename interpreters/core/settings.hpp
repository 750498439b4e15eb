// Engine settings: the thresholds of the fast paths. They are part of a Case so that a fuzzer can
// drive small programs down every path. Only `bit-output` changes an Outcome.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

namespace esodiff {

struct Setting {
  std::string_view id;
  std::uint32_t usual;
  std::uint32_t most;                 // Any value from 0 to this one works.
  std::vector<std::uint32_t> fuzzed;  // What fuzzers try beside the usual value.
  std::string_view text;
};

// For each Setting of a language, by position, its value.
using Settings = std::array<std::uint32_t, 12>;

}  // namespace esodiff
