// The turn tables: for each shape of cell, heading and turn direction, how a PC leaves the cell,
// with its wall turns resolved. A shape is a cell's kind and the walls beside it, so the tables are
// built at compile time and a program of any size fills none.
#pragma once

#include <cstdint>

namespace esodiff::turn::optimized {

// An `O` is a store, and what it holds is part of its kind.
enum class Kind : std::uint8_t {
  outside,
  plain,
  slash,
  backslash,
  dash,
  bar,
  letter_z,
  letter_n,
  plus,
  empty_store,
  zero_store,
  one_store,
  wall,  // The only kind with both high bits, which Board relies on.
};
inline constexpr unsigned kind_count = 13;

// The kind in the high four bits; in the low four, a bit for each heading that faces a wall.
using Shape = std::uint8_t;

constexpr Shape make_shape(Kind kind, unsigned walls = 0) {
  return static_cast<Shape>(static_cast<unsigned>(kind) << 4 | walls);
}
constexpr Kind kind_of(Shape shape) { return static_cast<Kind>(shape >> 4); }

// Turn directions and rotations are both quarter turns clockwise.
enum Rotation : std::uint8_t { straight, right, u_turn, left };

// A pose is heading * 4 + turn direction.
inline constexpr unsigned pose_count = 16;
inline constexpr std::uint8_t no_pose = pose_count;

constexpr unsigned make_pose(unsigned heading, unsigned turn) { return heading % 4 * 4 + turn % 4; }

// A PC is cell * 16 + pose. Sorted PCs are in the order of a Snapshot.
using PackedPc = std::uint32_t;

// What the PCs will do in the coming step, as a union over all of them.
using Signals = unsigned;
inline constexpr Signals writes_zero = 1;
inline constexpr Signals writes_one = 2;
inline constexpr Signals writes_nothing = 4;  // On the output, straight or u-turn.
inline constexpr Signals reads_input = 8;
inline constexpr Signals touches_store = 16;

struct alignas(4) Rule {
  std::uint8_t pose;   // In which the PC moves off; no_pose if it dies.
  std::uint8_t child;  // The same for the PC that it makes.
  std::uint8_t signals;
  // Two PCs can become one only as they leave the same cell, and only at a wall or a `+`: every
  // other rule is one to one.
  bool may_merge;
};

// Indexed by shape * 16 + pose. A PC that reads the input looks up its pose after the read.
[[nodiscard]] const Rule* rule_table(bool straight_dies);

}  // namespace esodiff::turn::optimized
