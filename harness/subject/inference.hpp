// Works out which readings and quirks a black box takes. Every combination is a hypothesis; cases
// are sought that tell the leading one from its rivals, until it leads each by several cases.
#pragma once

#include <span>

#include "oracles/judge.hpp"
#include "oracles/reading_tree.hpp"

namespace esodiff {

struct Inference {
  // A value departs from the presumed one only where several cases confirm it.
  Readings readings;
  QuestionSet determined;  // Confirmed against every other value.
  QuestionSet unseen;      // Some other value has next to nothing against it.
  bool ignores_input = false;
};

// `witnesses` are tried before generated cases. The result depends only on the arguments and the
// oracle's answers.
[[nodiscard]] Inference infer_readings(Judge& judge, const Language& language,
                                       const Readings& presumed,
                                       std::span<const Case> witnesses = {});

}  // namespace esodiff
