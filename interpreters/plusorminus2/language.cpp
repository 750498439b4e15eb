#include "interpreters/plusorminus2/language.hpp"

#include "interpreters/plusorminus2/settings.hpp"

namespace esodiff::plusorminus2 {

const Language& language() {
  static const Language description{
      .name = "plusorminus2",
      .title = "PlusOrMinus 2",
      .extensions = {".pom2"},
      .questions =
          {
              {"output", {"utf8", "byte"}, "Does `-` write a code point as UTF-8, or one byte?"},
              {"final-newline",
               {"ends-row", "opens-row"},
               "Does a final line ending open an empty row, so that formatting leaves no cells?"},
              {"columns-measured",
               {"kept", "all"},
               "Is the shortest column sought among the columns that are kept, or among all?"},
              {"white-space",
               {"ascii", "unicode"},
               "Is the trailing white space that formatting ignores that of ASCII, or of Unicode?"},
          },
      .profiles = {{"plusorminus2-python",
                    Readings().choose(FinalNewline::opens_row).choose(WhiteSpace::unicode)}},
      .settings = setting_table(),
      .registers = {"accumulator"},
      .modes = {"running"},
      .make_reference = make_reference,
      .make_optimized = make_optimized,
  };
  return description;
}

}  // namespace esodiff::plusorminus2
