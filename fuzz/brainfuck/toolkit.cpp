#include "fuzz/brainfuck/parts.hpp"
#include "interpreters/brainfuck/language.hpp"

namespace esodiff::brainfuck {

const Toolkit& toolkit() {
  static const Toolkit tools{
      .language = &language(),
      .make_generator = make_generator,
      .mutate = mutate_program,
      .crossover = cross_programs,
      .alphabet = U" +-><.,[]",
      .input_alphabet = "a!",
      .passes = passes(),
      .features = features,
      .write_probe = write_probe,
  };
  return tools;
}

}  // namespace esodiff::brainfuck
