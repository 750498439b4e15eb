// A metamorphic relation: a change to a Case whose effect on the Outcome is known without running
// a reference. Each language defines `std::vector<Relation> relations()` in its namespace, in
// fuzz/NAME/relations.cpp.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "interpreters/core/case.hpp"

namespace esodiff {

struct Relation {
  std::string_view name;
  std::string_view statement;  // With its exact conditions.

  // The related case, or nothing when the conditions do not hold for this case and its readings.
  // `variant` chooses among the possible changes; any number is good, and small ones come first.
  std::optional<Case> (*twin)(const Case&, std::uint64_t variant) = nullptr;

  // Turns the case's output, or leftover bits, into the twin's. Null means that they are the same.
  // Either way both runs end alike.
  std::string (*map_output)(std::string bytes) = nullptr;
  std::string (*map_bits)(std::string bits) = nullptr;

  bool keeps_steps = true;
};

// The relation's twin. Relations speak of the standard grid, so there is none where the readings
// make another grid of the case's text or of the twin's.
[[nodiscard]] std::optional<Case> twin_under(const Relation& relation, const Case& test_case,
                                             std::uint64_t variant);

[[nodiscard]] std::span<const Relation> relations_of(const Language& language);

}  // namespace esodiff
