// What fuzzing needs from a language. Each one defines `const Toolkit& toolkit()` in its namespace,
// in fuzz/NAME/toolkit.cpp.
#pragma once

#include <memory>
#include <optional>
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
  // The same, to test its rules: a case should also reach no gap, under whichever readings, and
  // meet each rule in each situation that a bug may hide in.
  rules,
};

class Generator {
 public:
  virtual ~Generator() = default;

  // Sets the program, the input and the budget, to suit the readings that `test_case` has (quirks
  // too). The result depends only on the arguments, never on earlier calls.
  virtual void generate(Random& random, Audience audience, Case& test_case) = 0;
};

// What a probe is to do: a program so plain that any interpreter runs it right.
struct Script {
  enum class End : std::uint8_t {
    halt,    // In the way that the description gives.
    fail,    // With the language's plainest error. Should it be passed over, more is written.
    repeat,  // Does its acts over and over.
  };
  // An act: reads one character, and writes it.
  static constexpr char32_t echo = U'\uE000';

  std::u32string acts;  // Any other act writes that byte, which is below 128.
  End end = End::halt;
  // The least size of the program. Its output depends on a command in the last row, and on one in
  // the last column.
  int width = 0;
  int height = 0;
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

  // A program that follows the script under these readings. It reaches no gap, but by its failure
  // or its input. Nothing when the language cannot do that.
  std::optional<std::string> (*write_probe)(const Script&, const Readings&) = nullptr;
  // For a language that reads and writes only a few values: the byte of each, then the other ways
  // in which the description lets an interpreter spell them, in any case. Empty for characters.
  std::vector<std::vector<std::string_view>> spellings;
  // The cells that read input, for interpreters that prompt only if the source has one.
  std::string_view reading_cells;
};

[[nodiscard]] const Toolkit& toolkit_of(const Language& language);

}  // namespace esodiff
