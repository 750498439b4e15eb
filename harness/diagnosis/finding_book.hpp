// The last stages, group and save: the findings of one run, by cause, with their counts. A finding
// is on disk before anyone is told of it. Safe on any thread.
#pragma once

#include <functional>
#include <mutex>

#include "harness/store/store.hpp"

namespace esodiff {

class FindingBook {
 public:
  using Announce = std::function<void(const Finding&, const fs::path&)>;

  // `announce` hears of each new cause once.
  FindingBook(const Store& store, Announce announce)
      : store_(&store), announce_(std::move(announce)) {}
  // Saves nothing.
  FindingBook() = default;

  // Takes up the findings of a run that is being resumed.
  void restore(const std::map<std::string, std::uint64_t>& counts);

  // Counts an explained difference. True when it is the best one of its cause so far; the caller
  // then reduces it and calls keep().
  [[nodiscard]] bool count_explained(const Finding& sighting);
  // Counts an unexplained difference under a cause that it may well have, and returns true. Returns
  // false, and counts nothing, for the first few and ever fewer of the later ones, and for one that
  // fits no known cause; the caller then reduces it and calls keep().
  [[nodiscard]] bool count_if_familiar(const Finding& sighting, bool is_costly);
  // Counts a difference under this finding, and returns true. With `is_doubtful` it returns false
  // instead for the first few and ever fewer of the later ones.
  bool count_under(const std::string& id, bool is_doubtful = false);
  // Returns the id of the finding that stands for it.
  std::string keep(const Finding& finding);
  // Puts the hangs and the findings without a departure whose cases `is_explained` holds for down
  // to this one, and returns their ids.
  std::set<std::string> replace_unlocated(const std::string& id,
                                          const std::function<bool(const Case&)>& is_explained);
  void clear();

  [[nodiscard]] bool has(const std::string& oracle_name, Kind kind) const;
  [[nodiscard]] std::vector<Finding> findings() const;  // Folded by cause.
  [[nodiscard]] std::map<std::string, std::uint64_t> counts() const;

 private:
  const Store* store_ = nullptr;
  Announce announce_;
  mutable std::mutex mutex_;
  std::map<std::string, Finding> kept_;
  std::map<std::string, Finding> best_sightings_;
  std::map<std::string, std::uint64_t> counts_;
  std::map<std::string, std::uint64_t> unexplained_by_oracle_;
};

}  // namespace esodiff
