// How far one program can be relied on in other interpreters.
#pragma once

#include <optional>

#include "harness/catalogue/dependence.hpp"

namespace esodiff {

// Where the program, under its own readings, first meets a situation that the description omits.
struct ReachedGap {
  std::size_t question = 0;
  Position cell;
  std::uint64_t step = 0;
  std::string input;
};

struct ProgramStudy {
  Case test_case;
  VisibleResult own_result;
  std::optional<Fault> refusal;     // Why the program is invalid, if it is.
  std::vector<std::string> inputs;  // Those tried, the case's own first.
  bool is_for_any_input = false;    // No run reads.
  std::size_t runs = 0;
  std::vector<Dependence> dependences;  // Each with the first input that shows it.
  std::vector<ReachedGap> gaps;
  // Not `portable` after a refusal, or past a gap of which only one value is known.
  Portability portability = Portability::portable;
};

enum class Inputs : std::uint8_t { own, also_generated };

[[nodiscard]] ProgramStudy study_program(const Case& test_case, Inputs inputs);

}  // namespace esodiff
