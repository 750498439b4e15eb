// Joins campaigns. Merging the same one twice changes nothing.
#pragma once

#include "harness/store/store.hpp"

namespace esodiff {

// Copies the records, findings and libFuzzer corpora of `sources` into `target`, and returns all
// that it then holds, with the problems of the sources.
[[nodiscard]] StoreContents merge_stores(const Store& target, const std::vector<Store>& sources);

// A line for each sharded campaign that is not as it should be.
struct ShardAudit {
  std::vector<std::string> gaps;  // Shards are missing or unfinished.
  std::vector<std::string> repeats;
};

[[nodiscard]] ShardAudit audit_shards(const std::vector<Record>& records);

}  // namespace esodiff
