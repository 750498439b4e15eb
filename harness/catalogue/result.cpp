#include "harness/catalogue/result.hpp"

#include <fmt/core.h>

#include <array>

namespace esodiff {

std::string_view name_of(Ending ending) {
  constexpr std::array<std::string_view, 3> names{"halts", "fails", "runs on"};
  return names.at(static_cast<std::size_t>(ending));
}

VisibleResult visible_result(const Outcome& outcome) {
  if (outcome.status == Status::limit) {
    return {Ending::runs_on, outcome.output};
  }
  return {outcome.status == Status::halted ? Ending::halts : Ending::fails, outcome.output};
}

bool visibly_differ(const VisibleResult& one, const VisibleResult& other) {
  if (one.ending == Ending::runs_on && other.ending == Ending::runs_on) {
    return !one.output.starts_with(other.output) && !other.output.starts_with(one.output);
  }
  return one != other;
}

std::string describe(const VisibleResult& result) {
  return fmt::format("prints {} and {}",
                     result.output.empty() ? "nothing" : quoted_bytes(result.output),
                     name_of(result.ending));
}

}  // namespace esodiff
