#include "interpreters/clockwise/language.hpp"

#include "interpreters/clockwise/settings.hpp"

namespace esodiff::clockwise {

const Language& language() {
  constexpr bool quirk = true;
  static const Language description{
      .name = "clockwise",
      .title = "Clockwise",
      .extensions = {".cw", ".clockwise"},
      .questions =
          {
              {"input-bits",
               {"7", "8"},
               "How many bits does an input byte give? Only the output's width is stated."},
              {"edge", {"error", "halt", "wrap"}, "What happens when the PC leaves the grid?"},
              {"empty-input", {"error", "zero"}, "What does `.` do when the input is empty?"},
              {"unknown-char",
               {"nop", "error"},
               "What does executing a character that is no command do?"},
              {"partial-char",
               {"dropped", "padded"},
               "What becomes of fewer than seven bits when the program halts?"},
              {"negative-lsb",
               {"twos-complement", "magnitude"},
               "Is the low bit that `.` sets in a negative accumulator that of its two's "
               "complement, or of its magnitude?"},
              {"short-rows",
               {"padded", "outside"},
               "Is the space past the end of a short row on the grid?"},
              {"home-cell",
               {"skipped", "executed"},
               "Returning to the top-left cell halts the program. Is that cell executed first?"},
              {"question-turns",
               {"once", "accumulator"},
               "Does `?` turn once, or as many times as the accumulator says?",
               quirk},
              {"input-unit",
               {"byte", "code-point"},
               "Is input taken by the byte, or decoded as UTF-8 so that a character past ASCII "
               "gives all the bits of its code point?",
               quirk},
          },
      .profiles = {{"clockwise-python",
                    Readings().choose(QuestionTurns::accumulator).choose(InputUnit::code_point)}},
      .settings = setting_table(),
      .registers = {"accumulator", "input bits read"},
      .modes = {"running", "home"},
      .make_reference = make_reference,
      .make_optimized = make_optimized,
  };
  return description;
}

}  // namespace esodiff::clockwise
