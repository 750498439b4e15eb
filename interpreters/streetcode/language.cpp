#include "interpreters/streetcode/language.hpp"

#include "interpreters/streetcode/settings.hpp"

namespace esodiff::streetcode {

const Language& language() {
  static const Language description{
      .name = "streetcode",
      .title = "Streetcode",
      .extensions = {".street"},
      .questions =
          {
              {"leftmost",
               {"driver", "viewer"},
               "Is the leftmost road that on the driver's left, or on the reader's as the car "
               "drives down?"},
              {"decide",
               {"after-cell", "before-cell"},
               "Does a junction see the effect of the cell that the car is on?"},
              {"eof",
               {"halt", "error", "zero", "unchanged"},
               "What does `I` do at the end of the input?"},
              {"pointer-underflow",
               {"error", "clamp"},
               "The pointer is unsigned. What does `_` do at cell 0?"},
              {"io-unit", {"utf8", "byte"}, "Is a character a code point in UTF-8, or a byte?"},
              {"angle-brackets",
               {"nop", "pointer"},
               "The completeness proof uses `<` and `>`, which the table lacks. Do they move the "
               "pointer?"},
              {"unknown-char",
               {"nop", "error"},
               "What does driving over a character that is no command do?"},
          },
      .profiles = {},
      .settings = setting_table(),
      .registers = {"pointer"},
      .modes = {"driving", "owes a left turn"},
      .make_reference = make_reference,
      .make_optimized = make_optimized,
  };
  return description;
}

}  // namespace esodiff::streetcode
