#include "harness/exhaust/exhaustion.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <map>
#include <mutex>

#include "interpreters/core/error.hpp"
#include "interpreters/core/runner.hpp"

namespace esodiff {
namespace {

// Shuffled, so that a shard, or the part done so far, is a fair sample of the work.
std::vector<Subtree> shuffled_branches(const Exhaustion& plan, Extent size) {
  constexpr std::size_t wanted = 8192;
  std::vector<Subtree> branches =
      Enumerator(plan.base, plan.space, size, plan.enumeration).split(wanted);
  Random random(0);
  for (std::size_t left = branches.size(); left > 1; --left) {
    branches[left - 1].swap(branches[random.below(left)]);
  }
  return branches;
}

// The work on one size.
class Sweep {
 public:
  Sweep(const Exhaustion& plan, Extent size)
      : plan_(&plan), size_(size), branches_(shuffled_branches(plan, size)) {
    covered_.size = size;
    if (plan.shard.index < branches_.size()) {
      covered_.branches = 1 + (branches_.size() - plan.shard.index - 1) / plan.shard.count;
    }
    own_branches_ = covered_.branches;
  }

  // Adds what it did to `coverage`. False when the watcher asked to stop.
  bool run(const Watcher& watcher, Coverage& coverage) {
    std::vector<std::future<void>> jobs;
    try {
      while (jobs.size() < std::min<std::size_t>(plan_->jobs, own_branches_)) {
        jobs.push_back(std::async(std::launch::async, &Sweep::work, this));
      }
      for (std::future<void>& job : jobs) {
        while (job.wait_for(std::chrono::milliseconds(100)) != std::future_status::ready) {
          report_to(watcher);
        }
        job.get();
      }
    } catch (...) {
      is_stopped_ = true;  // Or the futures would wait for the whole size.
      throw;
    }
    report_to(watcher);
    coverage.sizes.push_back(covered_);
    for (auto& [branch, example] : examples_) {
      if (coverage.examples.size() < Coverage::most_examples) {
        coverage.examples.push_back(std::move(example));
      }
    }
    return !is_stopped_;
  }

 private:
  void report_to(const Watcher& watcher) {
    std::unique_lock lock(mutex_);
    const SizeCoverage so_far = covered_;
    lock.unlock();
    if (!watcher(so_far)) {
      is_stopped_ = true;
    }
  }

  void work() {
    try {
      Enumerator classes(plan_->base, plan_->space, size_, plan_->enumeration);
      const std::unique_ptr<Oracle> engine = plan_->engine.make();
      for (std::size_t own = next_++; own < own_branches_ && !is_stopped_; own = next_++) {
        compare_branch(plan_->shard.index + own * plan_->shard.count, classes, *engine);
      }
    } catch (...) {
      is_stopped_ = true;
      throw;
    }
  }

  void compare_branch(std::size_t branch, Enumerator& classes, Oracle& engine) {
    Random fillers = Random::from({plan_->seed, stable_hash(describe(size_)), branch});
    SizeCoverage done;
    Outcome expected;
    classes.enter(branches_[branch]);
    do {
      classes.run(plan_->base.readings, expected);
      const Case& test_case = classes.pick(fillers);
      const Answer& answer = engine.ask(test_case, {});
      if (answer.conduct != AnswerKind::answered) {
        throw Error(plan_->engine.name + " gave no answer: " + answer.detail);
      }
      if (answer.outcome != expected && done.tally.differed++ == 0) {
        keep(branch, test_case, expected);
      }
      done.tally.count_compared(expected);
      done.pairs += classes.pairs();
      done.branches_done = classes.advance() ? 0 : 1;
    } while (done.branches_done == 0 && !is_stopped_.load(std::memory_order_relaxed));
    const std::lock_guard lock(mutex_);
    covered_.add(done);
  }

  void keep(std::size_t branch, Case example, const Outcome& expected) {
    if (run_reference(example) != expected) {
      throw Error("the space of " + std::string(example.language->name) +
                  " is unsound: the reference depends on a cell that it was not seen to look at");
    }
    const std::lock_guard lock(mutex_);
    examples_.emplace(branch, std::move(example));
    if (examples_.size() > Coverage::most_examples) {
      examples_.erase(std::prev(examples_.end()));
    }
  }

  const Exhaustion* plan_;
  Extent size_;
  std::vector<Subtree> branches_;
  std::size_t own_branches_ = 0;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<bool> is_stopped_ = false;

  std::mutex mutex_;  // Guards what follows.
  SizeCoverage covered_;
  std::map<std::size_t, Case> examples_;  // By branch.
};

}  // namespace

void SizeCoverage::add(const SizeCoverage& other) {
  tally += other.tally;
  pairs += other.pairs;
  branches += other.branches;
  branches_done += other.branches_done;
}

SizeCoverage Coverage::total() const {
  SizeCoverage sum;
  for (const SizeCoverage& size : sizes) {
    sum.add(size);
  }
  return sum;
}

Coverage exhaust(const Exhaustion& plan, const Watcher& watcher,
                 const std::function<void(const Case&)>& on_example) {
  const std::vector<Extent> sizes = plan.space.sizes_up_to(plan.largest);
  Coverage coverage{.pairs_in_space = plan.space.pairs_in(sizes)};
  for (const Extent size : sizes) {
    const std::size_t known = coverage.examples.size();
    const bool goes_on = Sweep(plan, size).run(watcher, coverage);
    std::for_each(coverage.examples.begin() + known, coverage.examples.end(), on_example);
    if (!goes_on) {
      break;
    }
  }
  const SizeCoverage total = coverage.total();
  coverage.is_complete =
      coverage.sizes.size() == sizes.size() && total.branches_done == total.branches;
  return coverage;
}

}  // namespace esodiff
