// Finds the Branches that share some Readings with another, without a look at each: a program that
// raises a dozen questions has many thousands.
#pragma once

#include <span>
#include <vector>

#include "oracles/reading_tree.hpp"

namespace esodiff {

class BranchIndex {
 public:
  explicit BranchIndex(const std::vector<Branch>& branches);

  // The positions, in order, of those that have no conflict with `other`.
  [[nodiscard]] std::vector<std::size_t> overlapping(const Branch& other) const;

 private:
  static constexpr std::uint8_t any_value = 0xFF;

  struct Entry {
    Readings answers;  // With `any_value` for a Question that is not consulted.
    std::size_t position = 0;
  };

  // `entries` have the same answers to the first `depth` of `questions_`.
  void collect(std::span<const Entry> entries, std::size_t depth, const Branch& other,
               std::vector<std::size_t>& positions) const;

  std::vector<Entry> entries_;          // Sorted by their answers.
  std::vector<std::size_t> questions_;  // Those that any Branch consults.
};

}  // namespace esodiff
