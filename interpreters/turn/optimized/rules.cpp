#include "interpreters/turn/optimized/rules.hpp"

#include <array>

namespace esodiff::turn::optimized {
namespace {

constexpr Rotation rotation_by(Kind kind, bool horizontal) {
  switch (kind) {
    case Kind::slash:
      return horizontal ? left : right;
    case Kind::backslash:
      return horizontal ? right : left;
    case Kind::dash:
      return horizontal ? straight : u_turn;
    case Kind::bar:
      return horizontal ? u_turn : straight;
    case Kind::zero_store:
      return left;
    case Kind::one_store:
      return right;
    default:
      return straight;
  }
}

constexpr std::uint8_t signals_on(Kind kind, bool horizontal, unsigned turn) {
  if (kind == Kind::letter_z || kind == Kind::letter_n) {
    constexpr std::array written{writes_nothing, writes_one, writes_nothing, writes_zero};
    return horizontal == (kind == Kind::letter_z) ? reads_input : written[turn];
  }
  return kind >= Kind::empty_store && kind <= Kind::one_store ? touches_store : 0;
}

constexpr std::uint8_t way_out(unsigned walls, unsigned pose, bool straight_dies) {
  const unsigned turn = pose % 4;
  if (turn == straight && !straight_dies) {
    return pose;
  }
  for (unsigned tries = 0; tries < 4; ++tries) {
    const unsigned heading = (pose / 4 + tries * turn) % 4;
    if ((walls >> heading & 1) == 0) {
      return make_pose(heading, turn);
    }
  }
  return no_pose;
}

constexpr auto make_rules(bool straight_dies) {
  std::array<Rule, kind_count * 16 * pose_count> rules{};
  for (unsigned at = 0; at < rules.size(); ++at) {
    const Kind kind = kind_of(at / pose_count);
    const unsigned walls = at / pose_count % 16;
    const unsigned heading = at / 4 % 4;
    const unsigned turn = at % 4;
    const bool horizontal = heading % 2 == 0;
    // A straight PC's child is a duplicate of it.
    const bool spawns = kind == Kind::plus && turn != straight;
    rules[at] = {
        way_out(walls, make_pose(heading, turn + rotation_by(kind, horizontal)), straight_dies),
        spawns ? way_out(walls, make_pose(heading + turn, straight), straight_dies) : no_pose,
        signals_on(kind, horizontal, turn), kind == Kind::plus || walls != 0};
  }
  return rules;
}

constexpr auto passing_rules = make_rules(false);
constexpr auto dying_rules = make_rules(true);

}  // namespace

const Rule* rule_table(bool straight_dies) {
  return straight_dies ? dying_rules.data() : passing_rules.data();
}

}  // namespace esodiff::turn::optimized
