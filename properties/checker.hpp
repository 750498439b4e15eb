// Checks a Property with RapidCheck, which only checker.cpp includes because it compiles slowly.
#pragma once

#include <optional>

#include "fuzz/cases.hpp"
#include "properties/property.hpp"

namespace esodiff::properties {

struct Sampling {
  std::uint64_t seed = 1;
  int trials = 1000;

  // The values above, or `seed` and `max_success` from $RC_PARAMS.
  [[nodiscard]] static Sampling from_environment();
};

struct Report {
  bool has_passed = false;
  int trials = 0;  // To which the property applied.
  int telling = 0;
  std::optional<Trial> first_failure;
  std::optional<Trial> shrunk_failure;
  std::string text;
};

// Also fails when too few trials apply, or too few of those are telling.
[[nodiscard]] Report check(const Property& property, Rig rig, Quirks quirks, Sampling sampling);

}  // namespace esodiff::properties
