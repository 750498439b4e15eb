// A Generator that drafts a program a few times, until one promises to be as live as wished, and
// then chooses the budget. A draft's Forecast comes from a rough model that only steers: a wrong
// one costs liveness, never correctness. For Audience::external, where a case that does not end is
// dear, the reference engine checks each Forecast.
#pragma once

#include "fuzz/toolkit.hpp"
#include "interpreters/core/runner.hpp"

namespace esodiff {

struct Wish {
  bool to_end = true;
  bool to_print = true;
  bool to_go_on = false;  // For ever. Not with `to_end`.
};

struct Forecast {
  std::uint64_t steps = 0;  // As far as the model went.
  bool ends = false;        // In the way that the draft intends, which may be an error.
  bool prints = false;
  int step_cost = 1;  // Long budgets are divided by it.
};

class DraftingGenerator : public Generator {
 public:
  explicit DraftingGenerator(const Language& language) : reference_(language.make_reference) {}

  void generate(Random& random, Audience audience, Case& subject) final;

 protected:
  // Chooses the kind of program, once a case, and may wish for less.
  virtual void plan(Random& random, Audience audience, Wish& wish) = 0;
  // Lays a program down and sets the input. `is_last` asks for the safest form of that kind.
  virtual Forecast draft(Random& random, bool is_last, Case& subject) = 0;
  // Fills in what the last draft left open, and sets the program.
  virtual void finish(Random& random, Case& subject) = 0;

 private:
  void generate_for_engines(Random& random, Case& subject);
  void generate_for_external(Random& random, Case& subject);

  Runner reference_;
};

}  // namespace esodiff
