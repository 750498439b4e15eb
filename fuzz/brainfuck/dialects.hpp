// Small programs that show how an interpreter answers one question.
#pragma once

#include "fuzz/random.hpp"
#include "interpreters/core/case.hpp"

namespace esodiff::brainfuck {

// Sets the program and the input. The program ends within the usual budget under all readings.
// `may_be_long` allows the tens of thousands of steps that tell tapes and wide cells apart.
void ask_about_dialect(Random& random, bool may_be_long, Case& test_case);

}  // namespace esodiff::brainfuck
