// esodiff merge: join campaigns.
#include "harness/store/merge.hpp"

#include <algorithm>

#include "cli/render/summary.hpp"

namespace esodiff::cli {
namespace {

class MergeCommand final : public Command {
  [[nodiscard]] Description describe() const override {
    return {"Join campaigns, such as the shards of one",
            "Exit status: 0 nothing wrong, 1 findings, 2 could not do the job.",
            {"esodiff merge all shard-1 shard-2 shard-3 shard-4"}};
  }

  void declare(Arguments& arguments) override {
    arguments.required("OUT", out_, "The folder to merge into");
    arguments.list("DIR", folders_, "The campaigns' folders");
    output_.declare(arguments);
  }

  int run() override {
    if (folders_.empty()) {
      throw Error("name at least one campaign's folder after OUT");
    }
    Summary summary{.command = "merge"};
    std::optional<Baseline> baseline = output_.load_baseline(summary);
    std::vector<Store> sources;
    sources.reserve(folders_.size());
    for (const std::string& folder : folders_) {
      sources.emplace_back(folder);
    }
    const Store target(out_);
    Merged merged = merge_stores(target, sources);
    for (const Record& record : merged.records) {
      summary.add(record);
    }
    summary.add(fold_by_cause(std::move(merged.findings)), target);
    std::ranges::copy(merged.notes, std::back_inserter(summary.notes));
    std::ranges::copy(merged.problems, std::back_inserter(summary.problems));
    if (baseline) {
      summary.apply(*baseline);
    }
    return conclude(summary, output_);
  }

  std::string out_;
  std::vector<std::string> folders_;
  OutputOptions output_;
};

}  // namespace

std::unique_ptr<Command> merge_command() { return std::make_unique<MergeCommand>(); }

}  // namespace esodiff::cli
