// A campaign's folder: findings/ID.json, and campaigns/ID.json for each run. Every file is written
// whole or not at all, and no finding is ever removed, so any number of runs can share the folder.
#pragma once

#include <memory>
#include <mutex>

#include "harness/store/finding.hpp"
#include "harness/store/record.hpp"
#include "oracles/descriptor.hpp"

namespace esodiff {

struct StoreContents {
  std::vector<Finding> findings;  // One for each file; see fold_by_cause(). Counted over all runs.
  std::vector<Record> records;    // Oldest first.
  std::vector<std::string> problems;  // One line for each file that did not load.
};

class Store {
 public:
  explicit Store(fs::path folder) : folder_(std::move(folder)) {}

  [[nodiscard]] const fs::path& folder() const { return folder_; }
  [[nodiscard]] fs::path path_of(const Finding& finding) const;

  // Throws an Error when the folder holds no campaign.
  [[nodiscard]] StoreContents load() const;

  // Returns what the file then holds, with this finding's count: a smaller case that another run
  // saved stays. If that run had another build of the oracle, its file moves to superseded/.
  Finding save(const Finding& finding) const;  // NOLINT(modernize-use-nodiscard)
  void save(const Record& record) const;

  // Gives a new record its id and its start, saves it, and holds it for as long as the Store lives.
  void begin(Record& record);
  // Holds and returns an unfinished record like `wanted` whose run has died, if there is one.
  [[nodiscard]] std::optional<Record> take_over(const Record& wanted, bool any_seed);

 private:
  [[nodiscard]] fs::path record_path(const std::string& id, const char* extension) const;
  [[nodiscard]] bool hold(const std::string& id);

  // For each id. A run may replace its own finding, so that its result does not depend on timing.
  struct History {
    std::optional<Case> written;
    std::optional<Finding> of_another_run;
  };

  fs::path folder_;
  std::unique_ptr<std::mutex> mutex_ = std::make_unique<std::mutex>();
  mutable std::map<std::string, History> histories_;
  Descriptor lock_;
};

}  // namespace esodiff
