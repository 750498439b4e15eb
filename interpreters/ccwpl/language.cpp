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
#define ESODIFF_QUESTIONS "interpreters/ccwpl/questions.def"
#include "interpreters/core/question_table.def"
          },
      .profiles = {},
      .settings = setting_table(),
      .registers = {"wheel", "pointer", "cached values", "older cached value",
                    "newer cached value"},
      .modes = {"running"},
      .make_reference = make_reference,
      .make_optimized = make_optimized,
      .rules =
          {
#define ESODIFF_RULES "interpreters/ccwpl/rules.def"
#include "interpreters/core/rule_table.def"
          },
      .profiled_questions = 10,
  };
  return description;
}

}  // namespace esodiff::ccwpl
