#include "harness/store/merge.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "fuzz/reduce/reduction.hpp"

namespace esodiff {
namespace {

// The same for the shards of one campaign.
auto campaign_of(const Record& record) {
  return std::tuple(record.plan.substr(0, record.plan.rfind(Record::inputs_mark)), record.seed,
                    record.shard.count);
}

bool is_reduced_shard(const StoreContents& contents) {
  return contents.records.size() == 1 && contents.records[0].shard.count > 1 &&
         !contents.records[0].plan.ends_with(Record::unreduced_mark);
}

// Shards of one campaign put forward what the whole run would have kept. Then the smallest wins.
std::map<std::string, const Finding*> best_findings(const std::vector<StoreContents>& loaded) {
  std::map<std::pair<std::string, const StoreContents*>, const Finding*> candidates;
  for (const StoreContents& contents : loaded) {
    const auto first_sibling = std::ranges::find_if(loaded, [&](const StoreContents& other) {
      return &other == &contents ||
             (&other != &loaded.front() && is_reduced_shard(other) && is_reduced_shard(contents) &&
              campaign_of(other.records[0]) == campaign_of(contents.records[0]));
    });
    for (const Finding& finding : contents.findings) {
      const Finding*& best = candidates[{finding.id(), &*first_sibling}];
      best = best == nullptr || finding.is_better_than(*best) ? &finding : best;
    }
  }
  std::map<std::string, const Finding*> smallest;
  for (const auto& [key, finding] : candidates) {
    const Finding*& best = smallest[key.first];
    if (best == nullptr || size_of(finding->test_case) < size_of(best->test_case)) {
      best = finding;
    }
  }
  return smallest;
}

void audit_shards(Merged& merged) {
  std::map<std::tuple<std::string, std::uint64_t, std::uint64_t>, std::multiset<std::uint64_t>>
      sets;
  for (const Record& record : merged.records) {
    if (record.shard.count > 1) {
      auto& finished = sets[campaign_of(record)];
      if (record.is_finished) {
        finished.insert(record.shard.index);
      }
    }
  }
  for (const auto& [campaign, finished] : sets) {
    const auto& [plan, seed, count] = campaign;
    const std::size_t distinct = std::set(finished.begin(), finished.end()).size();
    if (distinct < count) {
      merged.problems.push_back(fmt::format(
          "only {} of the {} shards with seed {} are here and finished", distinct, count, seed));
    }
    if (distinct < finished.size()) {
      merged.notes.push_back(
          fmt::format("A shard with seed {} ran more than once, and counts each time.", seed));
    }
  }
}

}  // namespace

Merged merge_stores(const Store& target, const std::vector<Store>& sources) {
  std::vector<StoreContents> loaded;
  loaded.reserve(sources.size() + 1);
  for (const Store& source : sources) {
    loaded.push_back(source.load());
  }
  fs::create_directories(target.folder() / "campaigns");
  loaded.insert(loaded.begin(), target.load());
  std::map<std::string, const Record*> records;
  for (const StoreContents& contents : loaded) {
    for (const Record& record : contents.records) {
      const Record*& latest = records.try_emplace(record.id, &record).first->second;
      latest = record.seconds > latest->seconds ? &record : latest;
    }
  }
  for (const auto& [id, finding] : best_findings(loaded)) {
    target.save(*finding);
  }
  for (const auto& [id, record] : records) {
    target.save(*record);
  }
  Merged merged{target.load()};
  audit_shards(merged);
  for (const Finding& finding : merged.findings) {
    target.save(finding);
  }
  for (std::size_t at = 0; at < sources.size(); ++at) {
    const fs::path corpora = sources[at].folder() / "libfuzzer";
    if (fs::is_directory(corpora) && !fs::equivalent(sources[at].folder(), target.folder())) {
      fs::copy(corpora, target.folder() / "libfuzzer",
               fs::copy_options::recursive | fs::copy_options::skip_existing);
    }
    std::ranges::copy(loaded[at + 1].problems, std::back_inserter(merged.problems));
  }
  return merged;
}

}  // namespace esodiff
