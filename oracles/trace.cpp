#include "oracles/trace.hpp"

#include <algorithm>
#include <deque>

#include "oracles/interrupt.hpp"

namespace esodiff {
namespace {

// What each search may spend, in steps made and items compared.
constexpr std::uint64_t search_effort = 4'000'000;

std::uint64_t cost_of_fresh_run(const Case& test_case, std::uint64_t budget) {
  return 1 + budget + test_case.program.size();
}

class Race {
 public:
  Race(const Side& left, const Side& right, Gait gait) : left_(left, gait), right_(right, gait) {}

  bool differs_at(std::uint64_t step) {
    last_ = &left_.at(step);
    return *last_ != right_.at(step);
  }

  [[nodiscard]] bool has_ended() const { return last_->status != Status::limit; }
  [[nodiscard]] std::uint64_t cost_of_comparing() const {
    constexpr std::size_t bytes_per_item = 256;
    return 1 + last_->state.pcs.size() + last_->state.memory.size() +
           last_->output.size() / bytes_per_item;
  }

 private:
  Stepper left_;
  Stepper right_;
  const Outcome* last_ = nullptr;
};

std::optional<std::uint64_t> search_by_stepping(const Side& left, const Side& right) {
  Race race(left, right, Gait::stepping);
  std::uint64_t spent = 0;
  for (std::uint64_t step = 0; step <= left.subject.max_steps && spent < search_effort; ++step) {
    if (race.differs_at(step)) {
      return step;
    }
    if (race.has_ended()) {
      break;
    }
    spent += race.cost_of_comparing();
  }
  return std::nullopt;
}

// Tries every budget while that is cheap, then doubles it, and bisects the last gap. It goes on
// past the program's end, as an engine may choose its fast path by the budget that is left.
std::optional<std::uint64_t> search_by_fresh_runs(const Side& left, const Side& right,
                                                  std::uint64_t last) {
  Race race(left, right, Gait::fresh);
  std::uint64_t spent = 0;
  std::uint64_t agreeing = 0;
  std::uint64_t budget = 0;
  while (!race.differs_at(budget)) {
    if (budget == last) {
      return std::nullopt;
    }
    agreeing = budget;
    spent += cost_of_fresh_run(left.subject, budget) * race.cost_of_comparing();
    const bool is_thorough = spent < search_effort && !race.has_ended();
    budget = std::min(last, is_thorough ? budget + 1 : 2 * budget + 1);
  }
  while (budget - agreeing > 1) {
    const std::uint64_t middle = agreeing + (budget - agreeing) / 2;
    (race.differs_at(middle) ? budget : agreeing) = middle;
  }
  return budget;
}

template <typename Item>
std::vector<Item> stretch_of(const std::vector<Item>& items, const std::vector<Item>& others,
                             std::size_t most) {
  if (items.size() <= most) {
    return items;
  }
  const std::size_t mismatch =
      items == others ? 0 : std::ranges::mismatch(items, others).in1 - items.begin();
  const std::size_t start = std::min(mismatch - std::min(mismatch, most / 2), items.size() - most);
  return {items.begin() + start, items.begin() + start + most};
}

}  // namespace

Stepper::Stepper(const Side& side, Gait gait)
    : test_case_(&side.subject), gait_(gait), runner_(side.make_engine()) {
  runner_.load(*test_case_);
}

const Outcome& Stepper::at(std::uint64_t step) {
  throw_if_interrupted();
  if (gait_ == Gait::fresh) {
    runner_.load(*test_case_);
  } else {
    for (; next_ < step && runner_.run_to(next_).status == Status::limit; ++next_) {
      throw_if_interrupted();
    }
    next_ = step + 1;
  }
  return runner_.run_to(step);
}

std::optional<Parting> find_parting(const Side& left, const Side& right) {
  const auto stepping = search_by_stepping(left, right);
  const auto fresh = search_by_fresh_runs(left, right, stepping.value_or(left.subject.max_steps));
  if (fresh && fresh != stepping) {
    return Parting{*fresh, Gait::fresh};
  }
  if (stepping) {
    return Parting{*stepping, Gait::stepping};
  }
  return std::nullopt;
}

Frame frame_of(const Outcome& outcome, const Outcome& other) {
  const Snapshot& state = outcome.state;
  const std::size_t output = outcome.output.size();
  return {
      .shown = {.status = outcome.status,
                .output = outcome.output.substr(output - std::min(output, Frame::most_output)),
                .steps = outcome.steps,
                .input_consumed = outcome.input_consumed,
                .fault = outcome.fault,
                .state = {stretch_of(state.pcs, other.state.pcs, Frame::most_pcs), state.registers,
                          stretch_of(state.memory, other.state.memory, Frame::most_memory),
                          state.leftover_bits}},
      .pcs = state.pcs.size(),
      .memory = state.memory.size(),
      .output = output,
  };
}

Trace record_trace(std::span<const Side> sides, std::size_t most_stops) {
  return record_trace(sides, most_stops, 0);
}

Trace record_trace(std::span<const Side> sides, std::size_t most_stops, std::uint64_t step_wanted) {
  const Case& test_case = sides.front().subject;
  Trace trace{.parting = sides.size() > 1 ? find_parting(sides[0], sides[1]) : std::nullopt};
  const Parting centre =
      trace.parting.value_or(Parting{std::min(step_wanted, test_case.max_steps)});
  if (centre.gait == Gait::fresh) {
    const std::size_t affordable = search_effort / cost_of_fresh_run(test_case, centre.step);
    most_stops = std::clamp<std::size_t>(affordable, 2, most_stops);
  }
  const std::uint64_t first =
      centre.step - std::min<std::uint64_t>(centre.step, most_stops * 2 / 3);

  std::deque<Stepper> steppers;  // An engine points into its Runner, which therefore cannot move.
  for (const Side& side : sides) {
    steppers.emplace_back(side, centre.gait);
  }
  for (std::uint64_t step = first; step <= test_case.max_steps && step - first < most_stops;
       ++step) {
    const Outcome& left = steppers.front().at(step);
    const Outcome& right = sides.size() > 1 ? steppers.back().at(step) : left;
    Stop stop{.step = step, .frames = {frame_of(left, right)}, .differs = left != right};
    if (sides.size() > 1) {
      stop.frames.push_back(frame_of(right, left));
    }
    trace.stops.push_back(std::move(stop));
    if (left.status != Status::limit && right.status != Status::limit &&
        (!trace.parting || step >= centre.step)) {
      break;
    }
  }
  return trace;
}

}  // namespace esodiff
