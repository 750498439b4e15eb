#include "interpreters/core/outcome.hpp"

#include <fmt/core.h>

#include <array>

#include "interpreters/core/error.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff {

std::string_view name_of(Status status) {
  constexpr std::array names{"halted", "error", "invalid", "limit"};
  return names.at(static_cast<std::size_t>(status));
}

Status parse_status(std::string_view name) {
  for (const Status status : {Status::halted, Status::error, Status::invalid, Status::limit}) {
    if (name_of(status) == name) {
      return status;
    }
  }
  throw Error(
      fmt::format("unknown status '{}' (known: halted, error, invalid, limit)", printable(name)));
}

std::string_view name_of(Heading heading) {
  constexpr std::array names{"east", "south", "west", "north"};
  return names.at(static_cast<std::size_t>(heading));
}

void Snapshot::clear() {
  pcs.clear();
  registers.clear();
  memory.clear();
  leftover_bits.clear();
}

std::string describe(const Fault& fault) {
  return fmt::format("line {}, column {}: {}", fault.at.y + 1, fault.at.x + 1, fault.cause);
}

}  // namespace esodiff
