// How two Outcomes differ, as far as an oracle's Visibility shows it.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "oracles/oracle.hpp"

namespace esodiff {

// What went wrong. The names are public interface.
enum class Kind : std::uint8_t {
  status,
  output,  // Leftover bits too.
  steps,
  input,  // The amount consumed.
  state,  // The final machine, or the fault's place and cause.
  hang,
  crash,
  flood,
  memory,
  stray_process,
  nondeterminism,
  ignored_input,
  relation,
  expectation,  // The reference does not give what a saved case expects.
};

[[nodiscard]] std::string_view name_of(Kind kind);
// Throws an Error for an unknown name.
[[nodiscard]] Kind parse_kind(std::string_view name);
// "gives another output", for a sentence that starts with the oracle's name.
[[nodiscard]] std::string_view meaning_of(Kind kind);

// True for the kinds that compare() gives. One bug usually shows as several of them.
[[nodiscard]] constexpr bool is_mismatch(Kind kind) { return kind <= Kind::state; }

// The first of the Kinds above in which they differ. Below Visibility::everything, an Outcome at
// its `limit` is only a beginning, which differs from another only where both have output.
[[nodiscard]] std::optional<Kind> compare(const Outcome& expected, const Outcome& actual,
                                          Visibility sight = Visibility::everything);

}  // namespace esodiff
