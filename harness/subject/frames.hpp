// Finds what an interpreter writes around a program's output, from probes that halt and do not
// read. It only compares: no case is run.
#pragma once

#include <span>

#include "harness/subject/prober.hpp"

namespace esodiff {

// `known` with the simplest title, label, spellings, final newline and trailer that fit the most
// probes. None of them could swallow a byte of the output. Nothing when no output can be found.
[[nodiscard]] std::optional<Conventions> fit_frames(const Conventions& known,
                                                    std::span<const Probe> probes);

// For an interpreter that gets every output wrong: the frames that it puts around no output,
// parted where that leaves bodies of about the right lengths. Nothing when the bodies are text
// that no bug would explain.
[[nodiscard]] std::optional<Conventions> guess_frames(std::span<const Probe> probes);

}  // namespace esodiff
