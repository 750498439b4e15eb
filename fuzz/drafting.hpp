// A Generator that drafts a program a few times, until one promises to be as live as its goal, and
// then chooses the budget. A draft's Forecast comes from a rough model that only steers: a wrong
// one costs liveness, never correctness. For Audience::external, where a case that does not end is
// dear, the reference engine checks each Forecast.
#pragma once

#include "fuzz/toolkit.hpp"
#include "interpreters/core/runner.hpp"

namespace esodiff {

struct DraftGoal {
  bool to_end = true;
  bool to_print = true;
  bool to_go_on = false;  // For ever. Not with `to_end`.
};

using Wish = DraftGoal;  // Its name in release 1.0.0.

struct Forecast {
  std::uint64_t steps = 0;  // As far as the model went.
  bool ends = false;        // In the way that the draft intends, which may be an error.
  bool prints = false;
  int step_cost = 1;  // Long budgets are divided by it.
};

class DraftingGenerator : public Generator {
 public:
  explicit DraftingGenerator(const Language& language) : reference_(language.make_reference) {}

  void generate(Random& random, Audience audience, Case& test_case) final;

 protected:
  // Chooses the kind of program, once a case, and may lower the goal.
  virtual void plan(Random& random, Audience audience, DraftGoal& goal) = 0;
  // Lays a program down and sets the input. `is_last` asks for the safest form of that kind.
  virtual Forecast draft(Random& random, bool is_last, Case& test_case) = 0;
  // Fills in what the last draft left open, and sets the program.
  virtual void finish(Random& random, Case& test_case) = 0;

 private:
  void generate_for_engines(Random& random, Case& test_case);
  void generate_for_external(Random& random, Audience audience, Case& test_case);

  Runner reference_;
};

}  // namespace esodiff
