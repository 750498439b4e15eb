// Turns a crash or an endless step in an engine of our own into an Answer: the engine only ever
// runs in a forked child. A child takes one case, or for speed as many as its caller gives it.
#pragma once

#include <chrono>
#include <memory>
#include <span>

#include "oracles/oracle.hpp"

namespace esodiff {

// The processor time that an engine gets for a case of so many steps, and for one of many.
[[nodiscard]] std::chrono::seconds time_before_hang(const Case& test_case, std::uint64_t steps);
inline constexpr std::chrono::seconds time_for_one_of_many{2};

// Asks the engine within run_isolated(): in the child that is running, or else in a new one.
[[nodiscard]] OracleSource isolated(OracleSource source);

// Runs `work` in a forked child, and gives its Answer. Or else `crash`, `stuck` when an isolated
// engine spent `time_a_case` on one case, or `skipped` when `work` threw or its own alarm
// ended it. The child has no other
// thread and no open file, and all that it changes is lost, but for SharedMemory.
[[nodiscard]] Answer run_isolated(const std::function<Answer()>& work,
                                  std::chrono::seconds time_a_case = time_for_one_of_many);

[[nodiscard]] std::shared_ptr<void> map_shared(std::size_t bytes);

// Plain values that this process has in common with the children that it forks later.
template <typename Plain>
class SharedMemory : public std::span<Plain> {
 public:
  explicit SharedMemory(std::size_t count) : memory_(map_shared(count * sizeof(Plain))) {
    std::span<Plain>::operator=({static_cast<Plain*>(memory_.get()), count});
    std::uninitialized_value_construct_n(this->data(), count);
  }

 private:
  std::shared_ptr<void> memory_;
};

}  // namespace esodiff
