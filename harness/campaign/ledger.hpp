// Hands out a campaign's work and books what is done, so that the Record is true at any moment and
// a run can resume from it. Slots are numbered within the shard here. Safe on any thread.
#pragma once

#include <mutex>
#include <optional>

#include "harness/store/record.hpp"

namespace esodiff {

class Ledger {
 public:
  // Hands out slots below `end`, first those that `record` left open.
  Ledger(Record record, std::uint64_t end);

  [[nodiscard]] std::optional<SlotRange> take(std::uint64_t most_slots);
  // Books the slots of `range` below `reached`; the others stay open.
  void finish(SlotRange range, std::uint64_t reached, const std::vector<TallyRow>& rows);

  void add(const TallyRow& row);
  void add(const Moment& moment);
  void note(const std::string& sentence);
  void set_coverage(const std::string& language, std::uint64_t edges);

  [[nodiscard]] std::uint64_t coverage() const;
  [[nodiscard]] Record record() const;

 private:
  mutable std::mutex mutex_;
  Record record_;
  std::uint64_t end_;
  std::vector<SlotRange> left_open_;
  std::map<std::string, std::uint64_t> coverage_;
  double seconds_between_moments_ = 0.25;
};

}  // namespace esodiff
