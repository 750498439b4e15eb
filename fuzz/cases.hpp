// The parts of a random Case that are the same in every language.
#pragma once

#include "fuzz/toolkit.hpp"

namespace esodiff {

enum class Quirks : std::uint8_t { without, with };

// Often the standard readings or the usual settings, often a few changes, sometimes many.
[[nodiscard]] Readings random_readings(Random& random, const Language& language, Quirks quirks);
[[nodiscard]] Settings random_settings(Random& random, const Language& language);

// A case for comparing two engines: random readings and settings, and a program to suit them.
void generate_for_engines(Generator& generator, Random& random, Case& test_case);

// Uniformly random cells and input: the baseline that the real generators are measured against.
[[nodiscard]] std::unique_ptr<Generator> make_uniform_generator();

void mutate_input(Random& random, Case& test_case);

}  // namespace esodiff
