// Goes through the programs of one size, and their inputs, a class at a time. A cell is chosen only
// when the reference first looks at it, and the input when it first reads; a class is all the pairs
// of a program and an input that agree on those choices. The choices form a tree, which is walked
// depth first by running the reference from the start for each leaf. Classes never overlap, and
// together they hold every pair.
#pragma once

#include <memory>

#include "fuzz/random.hpp"
#include "fuzz/space.hpp"

namespace esodiff {

enum class Enumeration : std::uint8_t {
  lazy,
  plain,  // Everything is chosen before the run, so each class is one pair.
};

struct Decision {
  std::uint32_t taken = 0;
  std::uint32_t options = 0;
};

// The decisions that lead to a subtree.
using Subtree = std::vector<Decision>;

class Enumerator final : private Observer, private Input {
 public:
  // `base` gives the language, readings and settings. `space` must outlive this, and be able to
  // count the size.
  Enumerator(const Case& base, const Space& space, Extent size, Enumeration enumeration);
  Enumerator(const Enumerator&) = delete;
  Enumerator& operator=(const Enumerator&) = delete;

  // Subtrees that share out the whole tree, for runs under the base's readings: at least `wanted`
  // of them, unless there are fewer classes.
  [[nodiscard]] std::vector<Subtree> split(std::size_t wanted);

  // Stands before the first class under `branch`.
  void enter(const Subtree& branch);
  // Stands before the next class; false when the branch has no more.
  [[nodiscard]] bool advance();

  // Runs the reference, which narrows the class to what it sees. Each class of a walk must be given
  // the same runs, or runs that depend only on earlier Outcomes of that class.
  void run(const Readings& readings, Outcome& outcome);

  // How many pairs the class holds.
  [[nodiscard]] std::uint64_t pairs() const;

  // One pair of the class, valid until the next call.
  [[nodiscard]] const Case& pick(Random& random);

 private:
  void on_cell(Position cell) override;
  std::string_view more() override;

  void begin_class();
  void lay_out(const std::string& frame);
  std::uint32_t decide(std::size_t options);
  [[nodiscard]] std::uint64_t& bit_of(Position cell) {
    return bits_[cell.y * grid_.width() + cell.x];
  }

  const Space* space_;
  Case test_case_;
  std::vector<std::string> frames_;
  std::string on_sight_;
  std::string at_load_;
  bool is_plain_;
  std::unique_ptr<Engine> reference_;
  Output output_;

  const std::string* frame_ = nullptr;
  Grid grid_;
  std::vector<std::size_t> row_starts_;  // In the text.
  std::vector<Position> free_cells_;
  std::vector<std::uint64_t> bits_;  // By cell: its bit in `unchosen_`, or 0 if it is not free.

  Subtree decisions_;
  std::size_t fixed_ = 0;  // How many of them belong to the branch.
  std::size_t replayed_ = 0;
  std::uint64_t unchosen_ = 0;
  const std::string* input_ = nullptr;  // Null until it is chosen.
  bool has_given_input_ = false;
  std::uint64_t step_of_last_look_ = 0;
};

}  // namespace esodiff
