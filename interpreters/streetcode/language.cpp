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
#define ESODIFF_QUESTIONS "interpreters/streetcode/questions.def"
#include "interpreters/core/question_table.def"
          },
      .profiles = {},
      .settings = setting_table(),
      .registers = {"pointer"},
      .modes = {"driving", "owes a left turn"},
      .make_reference = make_reference,
      .make_optimized = make_optimized,
      .rules =
          {
#define ESODIFF_RULES "interpreters/streetcode/rules.def"
#include "interpreters/core/rule_table.def"
          },
      .profiled_questions = 7,
  };
  return description;
}

}  // namespace esodiff::streetcode
