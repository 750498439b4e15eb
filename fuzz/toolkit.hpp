// What fuzzing needs from a language. Each one defines `const Toolkit& toolkit()` in its namespace,
// in fuzz/NAME/toolkit.cpp.
#pragma once

#include <memory>
#include <set>
#include <string>
#include <vector>

#include "fuzz/random.hpp"
#include "interpreters/core/case.hpp"

namespace esodiff {

// Whom a case is for.
enum class Audience : std::uint8_t {
  // In process: the whole state is compared, so anything goes, endless programs included.
  engines,
  // Another interpreter: only status and whole output bytes show, and a case that does not end
  // costs a wait. Inner state must reach the output, and nearly all cases must end.
  external,
};

class Generator {
 public:
  virtual ~Generator() = default;

  // Sets the program, the input and the budget, to suit the readings that `subject` has (quirks
  // too). The result depends only on the arguments, never on earlier calls.
  virtual void generate(Random& random, Audience audience, Case& subject) = 0;
};

class Reduction;
using Pass = void (*)(Reduction&);

struct Toolkit {
  const Language* language = nullptr;
  std::unique_ptr<Generator> (*make_generator)() = nullptr;

  // Both edit only the program, which may be any text, and keep most valid programs valid. The
  // harness varies the input, the budget, the readings and the settings.
  void (*mutate)(Random&, Case&) = nullptr;
  void (*crossover)(Random&, const Case& donor, Case&) = nullptr;

  // One cell of each kind, simplest first. The reducer blanks cells with the first.
  std::u32string_view alphabet;
  // Bytes that the language tells apart in its input, simplest first.
  std::string_view input_alphabet;
  // Run beside the passes for any grid (reduce/passes.hpp).
  std::vector<Pass> passes;

  // Names what a reduced case uses, to group findings that no reading explains: one whose features
  // include all of another's has the same cause. Null means the commands that it executes.
  std::set<std::string> (*features)(const Case&) = nullptr;

  // Whether a program looks as a person would write it. Reducing for another interpreter keeps it
  // so, lest one difference slip into another. May be null.
  bool (*is_well_drawn)(const Case&) = nullptr;
};

[[nodiscard]] const Toolkit& toolkit_of(const Language& language);

}  // namespace esodiff
