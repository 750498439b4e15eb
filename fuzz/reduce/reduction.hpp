// The reduction problem: the smallest Case seen so far for which a predicate holds. It knows
// nothing of formats; passes propose candidates. best() always satisfies the predicate.
#pragma once

#include <array>
#include <functional>
#include <unordered_set>

#include "fuzz/canvas.hpp"
#include "fuzz/toolkit.hpp"

namespace esodiff {

using Predicate = std::function<bool(const Case&)>;

// Compared in order: padded area; cells that are not blank; input length; the ranks of the cells
// in the alphabet; source bytes; the ranks of the input bytes; unusual readings and settings;
// budget.
using Size = std::array<std::uint64_t, 8>;

[[nodiscard]] Size size_of(const Case& test_case);

class Reduction {
 public:
  // `most_attempts` bounds the calls of the predicate.
  Reduction(Case start, Predicate predicate, std::uint64_t most_attempts);

  // Both are replaced by an attempt that succeeds.
  [[nodiscard]] const Case& best() const { return best_; }
  [[nodiscard]] const Canvas& canvas() const { return canvas_; }

  [[nodiscard]] const Toolkit& toolkit() const { return *toolkit_; }
  // From then on every attempt fails, and a costly pass should return.
  [[nodiscard]] bool is_spent() const { return attempts_left_ == 0; }
  [[nodiscard]] std::uint64_t attempts_left() const { return attempts_left_; }

  // Takes the candidate when it is smaller than best() and satisfies the predicate.
  bool attempt(const Case& candidate);
  // The same for best() with another program.
  bool attempt(const Canvas& program);

 private:
  Case best_;
  Canvas canvas_;
  Size size_;
  const Toolkit* toolkit_;
  Predicate predicate_;
  std::uint64_t attempts_left_;
  std::unordered_set<std::uint64_t> refused_;
};

}  // namespace esodiff
