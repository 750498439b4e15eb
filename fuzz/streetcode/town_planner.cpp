// Cases for Audience::rules. The car leaves an avenue or a ring road, which sets up its memory, for
// a district whose turns lie on a lattice; a Tour writes the commands.
#include <algorithm>
#include <array>
#include <cstdlib>

#include "fuzz/streetcode/parts.hpp"
#include "fuzz/streetcode/tour.hpp"
#include "interpreters/streetcode/language.hpp"

namespace esodiff::streetcode {
namespace {

class TownPlanner {
 public:
  TownPlanner(Random& random, const Readings& readings)
      : random_(&random),
        heading_(turned(Heading::east, random.below(4))),
        loop_turn_(readings.is(Leftmost::viewer) ? -1 : 1) {}

  bool plan(Case& test_case) {
    const int kind = random_->below(100);
    if (kind < 12) {
      dig_ring_road();
    } else {
      if (kind < 30) {
        open_with_count();
      } else if (kind < 36) {
        open_with_far_cell();
      } else if (kind < 70) {
        opening_.commands = "I";
      }
      dig_avenue();
    }
    const Driver driver = town_.draw(start_, heading_);
    if (!Tour(*random_, town_, driver, opening_).run(test_case)) {
      return false;
    }
    fill_unused_cells();
    test_case.program = town_.text();
    return true;
  }

 private:
  // Only a junction tells 256 from 0; only the way back tells it from 255.
  void open_with_count() {
    const int count = random_->pick_from(std::array{-257, -256, -256, -129, -128, -2, -1, 127, 128,
                                                    129, 255, 256, 256, 256, 257, 258});
    opening_.commands.assign(std::abs(count), count > 0 ? '^' : '~');
    if (random_->one_in(3)) {
      opening_.commands.append(std::abs(count > 0 ? count - 126 : count - 2),
                               count > 0 ? '~' : '^');
      opening_.commands += 'O';
    } else {
      opening_.commands += {Opening::await_junction, '=', 'I', 'O'};
    }
  }

  void open_with_far_cell() {
    const int count = random_->pick_from(std::array{16, 32, 64, 127, 128, 129, 255, 256, 257});
    opening_.commands.assign("^").append(count, '=').append("O^^O=O_O");
    if (random_->one_in(2)) {
      opening_.commands.append(count, '_') += 'O';
    } else {
      opening_.commands += {'~', '~', Opening::await_junction};
    }
  }

  void dig_avenue() {
    if (random_->one_in(3)) {
      town_.dig(start_, turned(heading_, 2), random_->between(1, 4));
    }
    const int length = static_cast<int>(opening_.commands.size()) + random_->between(3, 9);
    const Position end = town_.dig(start_, heading_, length);
    if (opening_.commands.size() > 1 || !random_->one_in(8)) {
      dig_district(end);
    }
  }

  // Returns what each lap runs, and what follows the last.
  std::pair<std::string, std::string> plan_loop() {
    const int kind = random_->below(16);
    if (kind == 0) {
      // 128 laps of 512 make 65,536.
      opening_ = {"I^", "\x7f"};
      return {"~=" + std::string(512, '^') + '_', {'=', Opening::await_junction, '=', 'I', 'O'}};
    }
    if (kind == 1) {
      opening_ = {"^", std::string(128, 'a') + '\0'};
      return {std::string(512, '=') + "OI", "^O_O"};
    }
    if (kind < 5) {
      opening_.commands.assign(random_->between(2, 5), '~');
      return {"^=^O_", "O"};
    }
    opening_.commands = "I";
    opening_.input =
        static_cast<char>(kind < 8 ? random_->between('!', '~') : random_->between(2, 6));
    return {random_->pick_from(std::array{"O~", "~=^_", "~=^O_", "~=IO_"}), "=O"};
  }

  // The `U` leaves the opening behind in the other lane. The way out is the leftmost road.
  void dig_ring_road() {
    const auto [lap, afterwards] = plan_loop();
    const int lead = static_cast<int>(opening_.commands.size()) + 3;
    opening_.commands += 'U' + lap + Opening::await_zero + afterwards;
    const int side = lead + static_cast<int>(lap.size()) / 2 + TownSurvey::turn_to_turn;
    const int before_exit = random_->one_in(2) ? TownSurvey::turn_to_turn : 0;

    Position block = town_.dig({0, 0}, turned(heading_, loop_turn_), TownSurvey::turn_to_turn);
    start_ = moved(block, heading_, -lead);
    block = town_.dig(block, turned(heading_, 2), side);
    block = town_.dig(block, turned(heading_, -loop_turn_), TownSurvey::turn_to_turn + before_exit);
    block = town_.dig(block, heading_, side);
    town_.dig(block, turned(heading_, loop_turn_), before_exit);
    dig_district(town_.dig({0, 0}, heading_, random_->between(8, 10)));
  }

  // A tree that grows from its gate, and never behind it.
  void dig_district(Position gate) {
    struct Turn {
      Position block;
      Heading arrival;
    };
    const int pitch = TownSurvey::turn_to_turn + random_->below(5);
    const auto most_turns = static_cast<std::size_t>(random_->between(1, 4));
    const bool needs_junction =
        opening_.commands.find(Opening::await_junction) != std::string::npos;
    const Position forward = moved({0, 0}, heading_);
    std::vector<Turn> turns{{gate, heading_}};
    std::vector<Position> taken{gate};
    for (std::size_t next = 0; next < turns.size(); ++next) {
      const Turn turn = turns[next];
      // As sets of Driver's roads: two corners, three forks and the crossing.
      constexpr std::array shapes{1U, 4U, 1U, 4U, 3U, 5U, 6U, 7U, 7U};
      const unsigned roads = shapes[random_->between(next == 0 && needs_junction ? 4 : 0, 8)];
      const int first = random_->below(3);
      for (int tried = 0; tried < 3; ++tried) {
        const int road = (first + tried) % 3;
        const Heading heading = turned(turn.arrival, road - 1);
        const Position end = moved(turn.block, heading, pitch);
        if ((roads >> road & 1) == 0 || std::ranges::count(taken, end) > 0 ||
            (end.x - gate.x) * forward.x + (end.y - gate.y) * forward.y < 0) {
          continue;
        }
        taken.push_back(end);
        if (turns.size() < most_turns) {
          turns.push_back({town_.dig(turn.block, heading, pitch), heading});
        } else {
          town_.dig(turn.block, heading, random_->between(TownSurvey::turn_to_dead_end, pitch));
        }
      }
    }
  }

  // A car that goes astray should soon stop, and show that it did.
  void fill_unused_cells() {
    Sketch& cells = town_.cells();
    for (int y = 0; y < cells.height(); ++y) {
      for (int x = 0; x < cells.width(); ++x) {
        if (cells[{x, y}] == Sketch::undecided && town_.is_clear_of_turns({x, y})) {
          cells[{x, y}] = random_->pick("  ;;;OO^");
        }
      }
    }
  }

  Random* random_;
  Heading heading_;  // Into the district.
  int loop_turn_;
  Town town_;
  Opening opening_;
  Position start_;
};

}  // namespace

void plan_town(Random& random, Case& test_case) {
  // Most plans succeed.
  while (!TownPlanner(random, test_case.readings).plan(test_case)) {
  }
}

}  // namespace esodiff::streetcode
