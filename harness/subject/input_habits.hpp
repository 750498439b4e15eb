// Learns how an interpreter takes its input, and how it asks for it, once its frames are known.
#pragma once

#include "harness/subject/prober.hpp"

namespace esodiff {

struct InputHabits {
  Readings readings;  // Under which its echo came out right.
  bool ignores_input = false;
  bool can_be_given_input = true;  // Not where its only stream holds the program.
};

// Adds to the prober's conventions.
[[nodiscard]] InputHabits learn_input_habits(Prober& prober, const Readings& readings);

// Whether a program that echoes its input writes the same whatever that is.
[[nodiscard]] bool ignores_input(Prober& prober, const Readings& readings);

}  // namespace esodiff
