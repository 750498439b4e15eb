#include "interpreters/ccwpl/language.hpp"

#include "interpreters/ccwpl/settings.hpp"

namespace esodiff::ccwpl {

const Language& language() {
  static const Language description{
      .name = "ccwpl",
      .title = "CCWPL",
      .extensions = {".ccwpl"},
      .questions =
          {
              {"jump-unit",
               {"character", "execute"},
               "Is the instruction that command 5 skips or goes back to any character, or a `1`?"},
              {"previous",
               {"runs", "then-advances"},
               "Does the usual advance follow command 5's move back?"},
              {"short-cache",
               {"false", "error"},
               "What does NOR do with fewer than two cached values?"},
              {"nor-cache", {"keeps", "clears"}, "Does NOR use the cache up?"},
              {"pointer-underflow",
               {"error", "clamp", "extend"},
               "What does moving below the first memory cell do?"},
              {"bad-input",
               {"error", "halt", "unchanged"},
               "On other input than `0` or `1`, or none, the program is said to do nothing. What "
               "does that mean?"},
              {"end-of-program", {"halt", "wrap"}, "What happens after the last character?"},
              {"other-chars",
               {"invalid", "ignored"},
               "What do other source characters than `0`, `1` and white space do?"},
              {"wheel-start",
               {"1", "10"},
               "Which command does the wheel start on? Its index may start at 1, or at 0, which "
               "wraps to 10."},
              {"input-space",
               {"skipped", "bad"},
               "Is white space in the input a separator, or one of the other values that count as "
               "bad input?"},
          },
      .profiles = {},
      .settings = setting_table(),
      .registers = {"wheel", "pointer", "cached values", "older cached value",
                    "newer cached value"},
      .modes = {"running"},
      .make_reference = make_reference,
      .make_optimized = make_optimized,
  };
  return description;
}

}  // namespace esodiff::ccwpl
