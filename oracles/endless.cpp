#include "oracles/endless.hpp"

namespace esodiff {

bool is_in_cycle(Runner& reference) {
  constexpr std::uint64_t longest_cycle = 512;
  const Outcome start = reference.run_to(0);
  for (std::uint64_t step = 1; step <= longest_cycle; ++step) {
    const Outcome& now = reference.run_to(start.steps + step);
    if (now.status != Status::limit || now.input_consumed != start.input_consumed) {
      return false;
    }
    if (now.state == start.state) {
      return true;
    }
  }
  return false;
}

bool is_in_silent_cycle(Runner& reference) {
  const std::size_t written = reference.run_to(0).output.size();
  return is_in_cycle(reference) && reference.run_to(0).output.size() == written;
}

}  // namespace esodiff
