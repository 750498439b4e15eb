// Learns how an interpreter ends other than by a halt: after an error, at a step cap of its own, or
// on a program that is too large for it. Each adds to the prober's conventions.
#pragma once

#include "harness/subject/prober.hpp"

namespace esodiff {

void learn_failure(Prober& prober, const Readings& readings);

// Gives it a program that writes for ever, and about the time for so many steps.
void learn_step_cap(Prober& prober, const Readings& readings, std::uint64_t steps,
                    Patience patience);

// The position of the question that no engine consults, and find_size_cap() answers.
[[nodiscard]] std::size_t size_question(const Language& language);

// A plain program of this size that it gets wrong, though it gets a small one right.
[[nodiscard]] std::optional<Probe> find_size_cap(Prober& prober, const Readings& readings,
                                                 int width, int height);

}  // namespace esodiff
