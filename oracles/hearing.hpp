// Holds what an interpreter wrote to what its conventions make of the expected output. The two are
// walked side by side, and decoration is taken only at the places where it belongs, so a wrong byte
// cannot pass for a convention, and a program may itself write the text of a prompt.
#pragma once

#include "oracles/conventions.hpp"
#include "oracles/foresight.hpp"
#include "oracles/oracle.hpp"

namespace esodiff {

struct Heard {
  // In the program's terms. Past a difference, the decoration is taken off as well as can be.
  Answer answer;
  bool is_exact = false;     // The output is the expected one, and no decoration is missing.
  std::size_t agreed = 0;    // So many bytes of the expected output came.
  std::size_t parts_at = 0;  // Where in the interpreter's output the walk stopped.
  bool has_message = false;  // A failure's message followed the output.
};

// With `in_gap`, any way to tell of a failure will do, since each gap may have its own.
[[nodiscard]] Heard hear(const Conventions& conventions, const Foresight& foresight,
                         const Answer& raw, bool in_gap = false);

// The program's output as the interpreter spells it.
[[nodiscard]] std::string spelled(const Conventions& conventions, std::string_view output);

}  // namespace esodiff
