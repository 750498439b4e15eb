// Joins campaigns. Merging the same one twice changes nothing.
#pragma once

#include "fuzz/store/store.hpp"

namespace esodiff {

// Copies the records, findings and libFuzzer corpora of `sources` into `target`, and returns all
// that it then holds, with the problems of the sources.
[[nodiscard]] StoreContents merge_stores(const Store& target, const std::vector<Store>& sources);

// A sentence for each sharded campaign whose shards are missing, unfinished or there twice.
[[nodiscard]] std::vector<std::string> shard_gaps(const std::vector<Record>& records);

}  // namespace esodiff
