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
#define ESODIFF_QUESTIONS "interpreters/plusorminus2/questions.def"
#include "interpreters/core/question_table.def"
          },
      .profiles = {{"plusorminus2-python",
                    Readings().choose(FinalNewline::opens_row).choose(WhiteSpace::unicode)}},
      .settings = setting_table(),
      .registers = {"accumulator"},
      .modes = {"running"},
      .make_reference = make_reference,
      .make_optimized = make_optimized,
      .rules =
          {
#define ESODIFF_RULES "interpreters/plusorminus2/rules.def"
#include "interpreters/core/rule_table.def"
          },
      .profiled_questions = 4,
  };
  return description;
}

}  // namespace esodiff::plusorminus2
