#include "harness/exhaust/exhaustion.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <map>

#include "harness/campaign/isolation.hpp"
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

// The work on one size. Each job is a child process, which counts in shared memory.
class Sweep {
 public:
  Sweep(const Exhaustion& plan, Extent size)
      : plan_(&plan),
        size_(size),
        branches_(shuffled_branches(plan, size)),
        own_branches_((branches_.size() + plan.shard.count - 1 - plan.shard.index) /
                      plan.shard.count),
        branch_of_job_(std::min<std::size_t>(plan.jobs, own_branches_.size())) {}

  // Adds what it did to `coverage`. False when the watcher asked to stop, or the engine died.
  bool run(const Watcher& watcher, const ExampleListener& on_example, Coverage& coverage) {
    std::map<std::size_t, Answer> deaths;  // By own branch.
    std::vector<std::future<Answer>> jobs;
    try {
      for (std::size_t& own : branch_of_job_) {
        jobs.push_back(std::async(std::launch::async, [this, &own] {
          Answer ending = run_isolated([&] { return work(own); });
          stop_if(ending.conduct != AnswerKind::answered);
          return ending;
        }));
      }
      for (std::size_t job = 0; job < jobs.size(); ++job) {
        while (jobs[job].wait_for(std::chrono::milliseconds(100)) != std::future_status::ready) {
          stop_if(!watcher(covered()));
        }
        const Answer ending = jobs[job].get();
        if (ending.conduct == AnswerKind::skipped) {
          throw Error(ending.detail);
        }
        if (ending.conduct != AnswerKind::answered) {
          const std::size_t own = std::min(branch_of_job_[job], own_branches_.size() - 1);
          own_branches_[own].first_wrong = own_branches_[own].done.tally.compared;
          deaths[own] = ending;
        }
      }
    } catch (...) {
      stop_if(true);  // Or the futures would wait for the whole size.
      throw;
    }
    stop_if(!watcher(coverage.sizes.emplace_back(covered())));
    for (std::size_t own = 0; own < own_branches_.size(); ++own) {
      const bool has_room = coverage.examples.size() < Coverage::most_examples;
      if (own_branches_[own].first_wrong && (has_room || deaths.contains(own))) {
        on_example(coverage.examples.emplace_back(first_wrong_case(own)), deaths[own]);
      }
    }
    return !control_[0].is_stopped;
  }

 private:
  // On cache lines of its own, since neighbours go to different jobs.
  struct alignas(64) Progress {
    SizeCoverage done;
    std::optional<std::uint64_t> first_wrong;  // A class, by its number in the branch.
  };
  struct Control {
    alignas(64) std::atomic<std::size_t> next_branch = 0;
    alignas(64) std::atomic<bool> is_stopped = false;
  };

  void stop_if(bool is_time) const {
    if (is_time) {
      control_[0].is_stopped = true;
    }
  }

  [[nodiscard]] SizeCoverage covered() const {
    SizeCoverage sum{.size = size_, .branches = own_branches_.size()};
    for (const Progress& branch : own_branches_) {
      sum.add(branch.done);
    }
    return sum;
  }

  // Returns the branch's fillers.
  Random enter(std::size_t own, Enumerator& classes) const {
    const std::size_t branch = plan_->shard.index + own * plan_->shard.count;
    classes.enter(branches_[branch]);
    return Random::from({plan_->seed, stable_hash(describe(size_)), branch});
  }

  Answer work(std::size_t& own) const {
    Enumerator classes(plan_->base, plan_->space, size_, plan_->enumeration);
    const std::unique_ptr<Oracle> engine = plan_->engine.make();
    Control& control = control_[0];
    Outcome expected;
    while (!control.is_stopped && (own = control.next_branch++) < own_branches_.size()) {
      Random fillers = enter(own, classes);
      auto& [done, first_wrong] = own_branches_[own];
      do {
        classes.run(plan_->base.readings, expected);
        const Case& test_case = classes.pick(fillers);
        const Answer& answer = engine->ask(test_case, {});
        const bool agrees = answer.conduct == AnswerKind::answered && answer.outcome == expected;
        if (!agrees && done.tally.differed++ == 0) {
          refuse_if_unsound(test_case, expected);
          first_wrong = done.tally.compared;
        }
        done.tally.count_compared(expected);
        done.pairs += classes.pairs();
        done.branches_done = classes.advance() ? 0 : 1;
      } while (done.branches_done == 0 && !control.is_stopped.load(std::memory_order_relaxed));
    }
    return {};
  }

  static void refuse_if_unsound(const Case& test_case, const Outcome& expected) {
    if (run_reference(test_case) != expected) {
      throw Error("the space of " + std::string(test_case.language->name) +
                  " is unsound: the reference depends on a cell that it was not seen to look at");
    }
  }

  // Walks the branch again, without the engine.
  [[nodiscard]] Case first_wrong_case(std::size_t own) const {
    Enumerator classes(plan_->base, plan_->space, size_, plan_->enumeration);
    Random fillers = enter(own, classes);
    Outcome expected;
    for (std::uint64_t number = 0;; ++number) {
      classes.run(plan_->base.readings, expected);
      Case test_case = classes.pick(fillers);
      if (number == own_branches_[own].first_wrong || !classes.advance()) {
        return test_case;
      }
    }
  }

  const Exhaustion* plan_;
  Extent size_;
  std::vector<Subtree> branches_;
  SharedMemory<Progress> own_branches_;  // The shard's.
  SharedMemory<std::size_t> branch_of_job_;
  SharedMemory<Control> control_{1};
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
                 const ExampleListener& on_example) {
  const std::vector<Extent> sizes = plan.space.sizes_up_to(plan.largest);
  Coverage coverage{.pairs_in_space = plan.space.pairs_in(sizes)};
  for (const Extent size : sizes) {
    if (!Sweep(plan, size).run(watcher, on_example, coverage)) {
      break;
    }
  }
  const SizeCoverage total = coverage.total();
  coverage.is_complete =
      coverage.sizes.size() == sizes.size() && total.branches_done == total.branches;
  return coverage;
}

}  // namespace esodiff
