#include "harness/catalogue/branch_index.hpp"

#include <algorithm>

namespace esodiff {

BranchIndex::BranchIndex(const std::vector<Branch>& branches) : entries_(branches.size()) {
  QuestionSet consulted;
  for (std::size_t at = 0; at < branches.size(); ++at) {
    entries_[at].position = at;
    consulted |= branches[at].consulted;
  }
  for (std::size_t question = 0; question < consulted.size(); ++question) {
    if (!consulted[question]) {
      continue;
    }
    questions_.push_back(question);
    for (Entry& entry : entries_) {
      const Branch& branch = branches[entry.position];
      entry.answers[question] = branch.consulted[question] ? branch.readings[question] : any_value;
    }
  }
  std::ranges::sort(entries_, {}, &Entry::answers);
}

std::vector<std::size_t> BranchIndex::overlapping(const Branch& other) const {
  std::vector<std::size_t> positions;
  collect(entries_, 0, other, positions);
  std::ranges::sort(positions);
  return positions;
}

void BranchIndex::collect(std::span<const Entry> entries, std::size_t depth, const Branch& other,
                          std::vector<std::size_t>& positions) const {
  if (depth == questions_.size()) {
    for (const Entry& entry : entries) {
      positions.push_back(entry.position);
    }
    return;
  }
  const std::size_t question = questions_[depth];
  const auto answer_of = [&](const Entry& entry) { return entry.answers[question]; };
  while (!entries.empty()) {
    const std::uint8_t answer = answer_of(entries.front());
    const std::size_t alike =
        std::ranges::upper_bound(entries, answer, {}, answer_of) - entries.begin();
    if (answer == any_value || !other.consulted[question] || answer == other.readings[question]) {
      collect(entries.first(alike), depth + 1, other, positions);
    }
    entries = entries.subspan(alike);
  }
}

}  // namespace esodiff
