// Joins campaigns. Merging the same one twice changes nothing.
#pragma once

#include "harness/store/store.hpp"

namespace esodiff {

struct Merged : StoreContents {
  std::vector<std::string> notes;
};

// Copies the records, findings and libFuzzer corpora of `sources` into `target`, and returns all
// that it then holds, with the problems of the sources. A missing or unfinished shard is one.
[[nodiscard]] Merged merge_stores(const Store& target, const std::vector<Store>& sources);

}  // namespace esodiff
