// Lays a turn program down as its PCs reach each cell, choosing what suits the PC that looks first:
// a write when it has a bit to write, a mirror or a read when it has none, a wall at the edge.
#pragma once

#include <vector>

#include "fuzz/drafting.hpp"
#include "fuzz/sketch.hpp"

namespace esodiff::turn {

// Stands for the space past the end of a short row.
inline constexpr char padding = '_';
inline constexpr char wall = '#';

struct Steering {
  int write_share = 0;  // Percentages.
  int read_share = 0;
  int wall_share = 0;
  int bits_wanted = 0;  // The edge is walled until so many are written.
  int most_moves = 0;   // Of all PCs together.
};

class Walk {
 public:
  explicit Walk(Sketch& sketch) : sketch_(&sketch) {}

  // Forgets the PCs.
  void clear() { pcs_.clear(); }
  // Puts a PC on the cell, unless that is decided or off the grid.
  void start(Position cell, Heading heading);

  Forecast run(Random& random, const Steering& steering, const Case& test_case);
  [[nodiscard]] int bits_written() const { return bits_written_; }

 private:
  // In quarter turns to the right.
  enum Bend : std::uint8_t { straight, right, u_turn, left };

  struct Walker {
    Position at;
    int index;  // Of `at`.
    Heading heading;
    std::uint8_t bend;
    char cell;  // What it is on, as a horizontal PC would have it.
  };

  void execute();
  void settle_cells();
  void move(Walker pc);
  [[nodiscard]] char choose(Position cell, Walker pc);
  // `votes` has a bit for each writer's bend. Straight means that nothing is written.
  [[nodiscard]] Bend agreed_bend(int votes) const;
  [[nodiscard]] Bend input_bend() const;

  Sketch* sketch_;
  Random* random_ = nullptr;
  const Case* test_case_ = nullptr;
  Steering steering_;
  Mix roles_;
  std::vector<Walker> pcs_;
  std::vector<Walker> moved_;
  std::vector<Walker> waiting_;         // Made in this cycle, under `spawn-moves=next-cycle`.
  std::vector<Walker> on_cells_;        // Those on an `O` in this cycle.
  std::vector<std::uint16_t> present_;  // For each cell, a bit for each heading and bend.
  std::vector<std::uint8_t> stored_;    // For each `O`, how it bends a reader.
  std::size_t bits_read_ = 0;
  int bits_written_ = 0;
};

}  // namespace esodiff::turn
