// What anyone can see of a run from outside the interpreter: how it ends, and whole output bytes.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "fuzz/quoted_bytes.hpp"
#include "interpreters/core/outcome.hpp"

namespace esodiff {

// From outside, `invalid` and `error` are one.
enum class Ending : std::uint8_t { halts, fails, runs_on };

[[nodiscard]] std::string_view name_of(Ending ending);

struct VisibleResult {
  Ending ending = Ending::halts;
  std::string output;

  bool operator==(const VisibleResult&) const = default;
};

[[nodiscard]] VisibleResult visible_result(const Outcome& outcome);

// Two runs that both go on do not differ while one's output is the start of the other's.
[[nodiscard]] bool visibly_differ(const VisibleResult& one, const VisibleResult& other);

// `prints "ab" and halts`.
[[nodiscard]] std::string describe(const VisibleResult& result);

}  // namespace esodiff
