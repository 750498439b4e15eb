#include "harness/campaign/ledger.hpp"

#include <algorithm>

namespace esodiff {

Ledger::Ledger(Record record, std::uint64_t end)
    : record_(std::move(record)), end_(end), left_open_(record_.open_slots) {}

std::optional<SlotRange> Ledger::take(std::uint64_t most_slots) {
  const std::scoped_lock lock(mutex_);
  if (!left_open_.empty()) {
    const SlotRange range = left_open_.front();
    left_open_.erase(left_open_.begin());
    return range;
  }
  if (record_.next_slot >= end_) {
    return std::nullopt;
  }
  const std::uint64_t begin = record_.next_slot;
  record_.next_slot += std::min(most_slots, end_ - begin);
  return record_.open_slots.emplace_back(SlotRange{begin, record_.next_slot});
}

void Ledger::finish(SlotRange range, std::uint64_t reached, const std::vector<TallyRow>& rows) {
  const std::scoped_lock lock(mutex_);
  std::erase_if(record_.open_slots, [&](SlotRange open) { return open.begin == range.begin; });
  if (reached < range.end) {
    record_.open_slots.push_back({reached, range.end});
  }
  for (const TallyRow& row : rows) {
    add_row(record_.rows, row);
  }
}

void Ledger::add(const TallyRow& row) {
  const std::scoped_lock lock(mutex_);
  add_row(record_.rows, row);
}

void Ledger::add(const Moment& moment) {
  constexpr std::size_t most_moments = 240;
  const std::scoped_lock lock(mutex_);
  std::vector<Moment>& timeline = record_.timeline;
  // The last moment is always the latest, and gives way until it is far enough from the one before.
  if (timeline.size() >= 2 &&
      timeline.back().seconds - timeline.end()[-2].seconds < seconds_between_moments_) {
    timeline.pop_back();
  }
  if (timeline.size() >= most_moments) {
    for (std::size_t at = 0; at < most_moments / 2; ++at) {
      timeline[at] = timeline[2 * at];
    }
    timeline.resize(most_moments / 2);
    seconds_between_moments_ *= 2;
  }
  timeline.push_back(moment);
}

void Ledger::note(const std::string& sentence) {
  const std::scoped_lock lock(mutex_);
  if (std::ranges::count(record_.notes, sentence) == 0) {
    record_.notes.push_back(sentence);
  }
}

void Ledger::set_coverage(const std::string& language, std::uint64_t edges) {
  const std::scoped_lock lock(mutex_);
  coverage_[language] = std::max(coverage_[language], edges);
}

std::uint64_t Ledger::coverage() const {
  const std::scoped_lock lock(mutex_);
  std::uint64_t edges = 0;
  for (const auto& [language, count] : coverage_) {
    edges += count;
  }
  return edges;
}

Record Ledger::record() const {
  const std::scoped_lock lock(mutex_);
  return record_;
}

}  // namespace esodiff
