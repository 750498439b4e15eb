// What running a Case gives. Each language's language.hpp fixes the form of its Snapshot, so that
// two engines in the same state give equal values.
#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "interpreters/core/grid.hpp"

namespace esodiff {

// `limit` means that the program has not ended: an engine can go on from there.
enum class Status : std::uint8_t { halted, error, invalid, limit };

[[nodiscard]] std::string_view name_of(Status status);
// Throws an Error for an unknown name.
[[nodiscard]] Status parse_status(std::string_view name);

enum class Heading : std::uint8_t { east, south, west, north };

[[nodiscard]] std::string_view name_of(Heading heading);

// Ordered by row, column, heading and mode.
struct Pc {
  int y = 0;
  int x = 0;
  Heading heading = Heading::east;
  std::uint8_t mode = 0;  // A position in Language::modes.

  auto operator<=>(const Pc&) const = default;
};

struct MemoryCell {
  std::int64_t address = 0;
  std::int64_t value = 0;

  auto operator<=>(const MemoryCell&) const = default;
};

// The machine between two steps. A step that fails changes no register and no memory. An invalid
// program's Snapshot is empty.
struct Snapshot {
  std::vector<Pc> pcs;                  // Sorted and distinct; none once the run has ended.
  std::vector<std::int64_t> registers;  // Named by Language::registers.
  std::vector<MemoryCell> memory;       // By address, without cells that are as they started.
  std::string leftover_bits;            // '0' and '1': written, and not yet part of a byte.

  void clear();
  bool operator==(const Snapshot&) const = default;
};

// Why a run ended as `error` or `invalid`; otherwise the default value.
struct Fault {
  Position at;
  std::string_view cause;  // One of the constants in the language's language.hpp.

  bool operator==(const Fault&) const = default;
};

// "line 2, column 7: the cause".
[[nodiscard]] std::string describe(const Fault& fault);

struct Outcome {
  Status status = Status::limit;
  std::string output;
  std::uint64_t steps = 0;
  std::uint64_t input_consumed = 0;  // Bytes taken, each only when a command first needs it.
  Fault fault;
  Snapshot state;

  bool operator==(const Outcome&) const = default;
};

}  // namespace esodiff
