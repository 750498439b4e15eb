#include "oracles/endless.hpp"

#include <algorithm>
#include <unordered_map>

namespace esodiff {
namespace {

std::uint64_t digest_of(const Outcome& outcome) {
  std::uint64_t digest = std::hash<std::string>()(outcome.state.leftover_bits);
  const auto mix = [&](auto... numbers) {
    ((digest =
          (digest ^ (digest >> 29) ^ static_cast<std::uint64_t>(numbers)) * 0x9E3779B97F4A7C15U),
     ...);
  };
  mix(outcome.input_consumed);
  for (const Pc& pc : outcome.state.pcs) {
    mix(pc.y, pc.x, pc.heading, pc.mode);
  }
  std::ranges::for_each(outcome.state.registers, mix);
  for (const MemoryCell& cell : outcome.state.memory) {
    mix(cell.address, cell.value);
  }
  return digest;
}

// Looking at the state costs far more than a step. So a round looks after each of N steps, and then
// after each of N strides of N steps: a cycle of up to N * N steps lands a stride on a state that
// was seen. Each round doubles N, and starts afresh, which gets past the way into the cycle.
std::optional<Cycle> seek_cycle(Runner& reference, std::uint64_t effort, bool must_be_silent) {
  const Outcome& now = reference.run_to(0);
  const std::size_t written = now.output.size();
  std::uint64_t spent = 0;
  const auto advance = [&](std::uint64_t steps) {
    spent += (steps + 1) * std::max<std::size_t>(now.state.pcs.size(), 1) + now.state.memory.size();
    reference.run_to(std::min(now.steps + steps, limits::budget.most));
    return now.status == Status::limit && (!must_be_silent || now.output.size() == written);
  };
  for (std::uint64_t stride = 16;; stride *= 2) {
    std::unordered_map<std::uint64_t, std::uint64_t> step_by_digest;
    for (std::uint64_t look = 0; look < 2 * stride; ++look) {
      if (spent > effort || !advance(look < stride ? 1 : stride)) {
        return std::nullopt;
      }
      const auto [seen, is_new] = step_by_digest.try_emplace(digest_of(now), now.steps);
      if (is_new) {
        continue;
      }
      // Equal digests only suggest it. Going round once more proves it.
      const Snapshot state = now.state;
      const std::uint64_t consumed = now.input_consumed;
      const std::size_t before = now.output.size();
      const std::uint64_t steps = now.steps - seen->second;
      if (advance(steps) && now.state == state && now.input_consumed == consumed) {
        return Cycle{steps, now.output.size() - before};
      }
    }
  }
}

}  // namespace

std::optional<Cycle> find_cycle(Runner& reference, std::uint64_t effort) {
  return seek_cycle(reference, effort, false);
}

bool is_in_cycle(Runner& reference) { return find_cycle(reference).has_value(); }

bool is_in_silent_cycle(Runner& reference) {
  return seek_cycle(reference, usual_cycle_effort, true).has_value();
}

void refuse_if_it_will_flood(const Case& test_case) {
  // A smaller budget is spent sooner than a cycle is sought.
  if (test_case.max_steps < 8 * usual_cycle_effort) {
    return;
  }
  Runner reference(test_case.language->make_reference);
  reference.load(test_case);
  const std::optional<Cycle> cycle = find_cycle(reference);
  if (cycle && cycle->written > 0 &&
      (test_case.max_steps - reference.engine().steps()) / cycle->steps >
          limits::kept_output.most / cycle->written) {
    limits::kept_output.refuse();
  }
}

}  // namespace esodiff
