// Lays a Clockwise program down along the path of its PC, turning before each edge so that the PC
// comes home by the first column. Loops are stamped ahead of the PC whole.
#pragma once

#include "fuzz/drafting.hpp"
#include "fuzz/sketch.hpp"

namespace esodiff::clockwise {

// Stands for a character that is no command.
inline constexpr char unknown = '#';

struct Steering {
  int write_share = 0;  // Percentages, of the cells laid.
  int read_share = 0;
  int turn_share = 0;
  int loop_share = 0;
  int unknown_share = 0;
  bool may_read = true;
  bool may_leave = false;   // Over the edge.
  std::int64_t charge = 0;  // The accumulator first counts to this, and is then tested.
  std::uint64_t most_steps = 0;
};

class Walk {
 public:
  explicit Walk(Sketch& sketch) : sketch_(&sketch) {}

  Forecast run(Random& random, const Steering& steering, const Case& test_case);

 private:
  // A place in the frame of the PC: so many cells ahead of it, and so many to its right.
  [[nodiscard]] Position beside(int ahead, int right) const;
  [[nodiscard]] bool is_free(int length, int depth) const;
  [[nodiscard]] bool has_way(Heading heading) const;
  [[nodiscard]] std::int64_t turns_of(char cell) const;

  [[nodiscard]] char choose();
  [[nodiscard]] char choose_corner();
  [[nodiscard]] char choose_straight();
  bool stamp_loop();
  void stamp_ring(int first, int last, int depth);
  void stamp_counted_loop(int first, int count, int stride);

  // No cell fails here: the path goes on, for an interpreter that wrongly goes on too.
  void execute(char cell);
  [[nodiscard]] int next_bit();

  Sketch* sketch_;
  Random* random_ = nullptr;
  const Case* test_case_ = nullptr;
  Steering steering_;
  Mix commands_;
  Position at_;
  Heading heading_ = Heading::east;
  std::int64_t accumulator_ = 0;
  std::size_t bits_read_ = 0;
  int bits_written_ = 0;
};

}  // namespace esodiff::clockwise
