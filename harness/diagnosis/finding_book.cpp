#include "harness/diagnosis/finding_book.hpp"

#include <algorithm>
#include <bit>

namespace esodiff {
namespace {

// True for small numbers and ever fewer large ones: those with few significant bits.
bool is_sampled(std::uint64_t number, int significant_bits) {
  return static_cast<int>(std::bit_width(number)) - std::countr_zero(number) <= significant_bits;
}

}  // namespace

void FindingBook::restore(const std::map<std::string, std::uint64_t>& counts) {
  const std::scoped_lock lock(mutex_);
  for (const Finding& finding : store_->load().findings) {
    if (const auto counted = counts.find(finding.id()); counted != counts.end()) {
      counts_.insert(*counted);
      kept_[finding.id()] = best_sightings_[finding.id()] = finding;
    }
  }
}

bool FindingBook::count_explained(const Finding& sighting) {
  const std::string id = sighting.id();
  const std::scoped_lock lock(mutex_);
  // A mix of causes that are each reported is nothing new.
  std::vector<std::string> singles;
  for (const std::string& reading : sighting.cause) {
    Finding single = sighting;
    single.cause = {reading};
    singles.push_back(single.id());
  }
  if (singles.size() > 1 &&
      std::ranges::all_of(singles, [&](const std::string& one) { return kept_.contains(one); })) {
    ++counts_[singles.front()];
    return false;
  }
  ++counts_[id];
  const auto [best, is_first] = best_sightings_.try_emplace(id, sighting);
  if (!is_first && !sighting.is_better_than(best->second)) {
    return false;
  }
  best->second = sighting;
  return true;
}

bool FindingBook::count_if_familiar(const Finding& sighting, bool is_costly) {
  const std::scoped_lock lock(mutex_);
  const std::uint64_t number =
      ++unexplained_by_oracle_[std::string(sighting.test_case.language->name) +
                               sighting.oracle_name];
  if (is_mismatch(sighting.kind) && is_sampled(number, is_costly ? 1 : 4)) {
    return false;
  }
  const auto known =
      std::ranges::find_if(kept_, [&](const auto& entry) { return entry.second.covers(sighting); });
  if (known == kept_.end()) {
    return false;
  }
  ++counts_[known->first];
  return true;
}

bool FindingBook::count_under(const std::string& id, bool is_doubtful) {
  const std::scoped_lock lock(mutex_);
  if (is_doubtful && is_sampled(++unexplained_by_oracle_[id] + 1, 1)) {
    return false;
  }
  ++counts_[id];
  return true;
}

std::set<std::string> FindingBook::replace_unlocated(
    const std::string& id, const std::function<bool(const Case&)>& is_explained) {
  const std::scoped_lock lock(mutex_);
  const Finding& heir = kept_.at(id);
  std::set<std::string> replaced;
  for (const auto& [other_id, other] : kept_) {
    if (other_id != id && (!other.departure || other.kind == Kind::hang) &&
        other.explained_by.empty() && other.kind <= Kind::memory && other.oracle == heir.oracle &&
        other.test_case.language == heir.test_case.language && is_explained(other.test_case)) {
      replaced.insert(other_id);
    }
  }
  for (const std::string& other_id : replaced) {
    counts_[id] += counts_[other_id];
    counts_.erase(other_id);
    kept_.erase(other_id);
  }
  return replaced;
}

std::string FindingBook::keep(const Finding& finding) {
  const std::string id = finding.id();
  const std::scoped_lock lock(mutex_);
  const auto same = kept_.find(id);
  const auto covering =
      same != kept_.end() ? same : std::ranges::find_if(kept_, [&](const auto& entry) {
        // One that is located says more than any that is not.
        return entry.second.covers(finding) && (entry.second.departure || !finding.departure);
      });
  const bool is_new = covering == kept_.end();
  if (finding.explained_by.empty()) {
    ++counts_[is_new ? id : covering->first];
  }
  if (is_new || (same != kept_.end() && finding.is_better_than(same->second))) {
    if (store_ != nullptr) {
      store_->save(finding);
    }
    kept_[id] = finding;
  }
  if (is_new && store_ != nullptr) {
    announce_(finding, store_->path_of(finding));
  }
  return is_new ? id : covering->first;
}

void FindingBook::clear() {
  const std::scoped_lock lock(mutex_);
  kept_.clear();
  best_sightings_.clear();
  counts_.clear();
  unexplained_by_oracle_.clear();
}

bool FindingBook::has(const std::string& oracle_name, Kind kind) const {
  const std::scoped_lock lock(mutex_);
  return std::ranges::any_of(kept_, [&](const auto& entry) {
    return entry.second.kind == kind && entry.second.oracle_name == oracle_name;
  });
}

std::vector<Finding> FindingBook::findings() const {
  const std::scoped_lock lock(mutex_);
  std::vector<Finding> all;
  all.reserve(kept_.size());
  for (const auto& [id, finding] : kept_) {
    all.emplace_back(finding).count = counts_.at(id);
  }
  return fold_by_cause(std::move(all));
}

std::map<std::string, std::uint64_t> FindingBook::counts() const {
  const std::scoped_lock lock(mutex_);
  return counts_;
}

}  // namespace esodiff
