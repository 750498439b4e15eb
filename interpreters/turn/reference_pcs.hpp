// The PCs of turn's reference engine: how they are grouped by cell, and described to an observer.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <tuple>

#include "interpreters/core/rule.hpp"

namespace esodiff::turn::by_rule {

// Turn directions, as clockwise quarter turns.
inline constexpr int straight = 0;
inline constexpr int right = 1;
inline constexpr int u_turn = 2;
inline constexpr int left = 3;

struct Walker {
  Position at;
  Heading heading;
  int turn = straight;
  bool is_alive = true;
  bool is_double = false;  // Equal to one listed before it. Known only in an observed run.

  void rotate_turn(int quarter_turns) { turn = (turn + quarter_turns) & 3; }
  [[nodiscard]] bool has_bit() const { return turn == left || turn == right; }
  [[nodiscard]] bool is_vertical() const {
    return heading == Heading::north || heading == Heading::south;
  }
};

using Crowd = std::span<Walker* const>;  // In list order.

// Tells most PCs that are alone on their cell from the others, without sorting them.
class Loners {
 public:
  explicit Loners(std::span<const Walker> pcs) {
    std::uint64_t seen = 0;
    for (const Walker& pc : pcs) {
      seen_twice_ |= seen & bucket_of(pc);
      seen |= bucket_of(pc);
    }
  }

  [[nodiscard]] bool contains(const Walker& pc) const { return (seen_twice_ & bucket_of(pc)) == 0; }

 private:
  static std::uint64_t bucket_of(const Walker& pc) {
    return std::uint64_t{1} << ((pc.at.x + 19U * pc.at.y) % 64);
  }

  std::uint64_t seen_twice_ = 0;
};

// Calls `act` with the Crowd of each cell. No cell holds more than a few dozen PCs.
template <typename Act>
void for_each_cell(std::span<Walker*> pcs, const Act& act) {
  if (pcs.size() > 1) {
    std::sort(pcs.begin(), pcs.end(), [](const Walker* one, const Walker* other) {
      return std::tuple(one->at.y, one->at.x, one) < std::tuple(other->at.y, other->at.x, other);
    });
  }
  for (auto first = pcs.begin(), last = first; first != pcs.end(); first = last) {
    while (last != pcs.end() && (*last)->at == (*first)->at) {
      ++last;
    }
    act(Crowd(first, last));
  }
}

// The Situation of most rules, made only if an observer asks.
[[nodiscard]] inline auto state_of(const Walker& pc) {
  return [&pc] {
    constexpr std::array<std::string_view, 4> turns{"for a straight PC", "for a right PC",
                                                    "for a u-turn PC", "for a left PC"};
    return Situation{pc.heading, {}, turns.at(pc.turn)};
  };
}

[[nodiscard]] inline std::string_view kind_of_cell(char32_t cell) {
  const auto is_among = [&](std::u32string_view cells) {
    return cells.find(cell) != std::u32string_view::npos;
  };
  if (is_among(U" .")) {
    return cell == U' ' ? "before a space" : "before a dot";
  }
  if (is_among(U"^>v<")) {
    return "before an arrow";
  }
  if (is_among(U"/\\-|NZ+O")) {
    return "before a command";
  }
  if (is_among(U"Vnzo")) {
    return "before a command's letter in the other case";
  }
  return cell == U'#' ? "before `#`" : "before a wall other than `#`";
}

}  // namespace esodiff::turn::by_rule
