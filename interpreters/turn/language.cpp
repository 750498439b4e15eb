#include "interpreters/turn/language.hpp"

#include "interpreters/turn/settings.hpp"

namespace esodiff::turn {

const Language& language() {
  static const Language description{
      .name = "turn",
      .title = "turn",
      .extensions = {".turn"},
      .questions =
          {
#define ESODIFF_QUESTIONS "interpreters/turn/questions.def"
#include "interpreters/core/question_table.def"
          },
      .profiles = {{"turn-java", Readings()
                                     .choose(CellOrder::listed)
                                     .choose(SilentOnCell::counts_as_zero)
                                     .choose(CellUnit::utf16)}},
      .settings = setting_table(),
      .registers = {"unread input bits"},
      .modes = {"straight", "right", "u-turn", "left"},
      .make_reference = make_reference,
      .make_optimized = make_optimized,
      .rules =
          {
#define ESODIFF_RULES "interpreters/turn/rules.def"
#include "interpreters/core/rule_table.def"
          },
      .profiled_questions = 9,
  };
  return description;
}

}  // namespace esodiff::turn
