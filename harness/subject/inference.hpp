// Works out which readings and quirks a black box takes, once its conventions are known. Each
// question is settled by probes of its own, given what is known of the others so far.
#pragma once

#include <map>
#include <span>

#include "harness/subject/prober.hpp"

namespace esodiff {

// A small program on which a subject does what no value of a gap foresees.
struct GapExample {
  Case test_case;
  Outcome expected;
  Outcome actual;
};

struct Inference {
  Readings readings;                         // The presumed value where nothing else is known.
  QuestionSet determined;                    // It has that value.
  std::map<std::size_t, GapExample> others;  // The gaps in which it has none of the values.
  QuestionSet contradicted;                  // The forks of which no value fits every probe.
  QuestionSet out_of_time;                   // Not reached before the Deadline.
  std::map<std::size_t, std::vector<Case>> probes;  // By question.
  std::vector<Case> crashes;                        // The probes on which it crashed.
};

// `witnesses` are tried before generated cases, and with no input if `ignores_input`. It stops at
// the thread's Deadline; until then the result depends only on the arguments and the answers.
[[nodiscard]] Inference infer_readings(Prober& prober, const Readings& presumed,
                                       std::span<const Case> witnesses = {},
                                       bool ignores_input = false);

}  // namespace esodiff
