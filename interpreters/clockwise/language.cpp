#include "interpreters/clockwise/language.hpp"

#include "interpreters/clockwise/settings.hpp"

namespace esodiff::clockwise {

const Language& language() {
  static const Language description{
      .name = "clockwise",
      .title = "Clockwise",
      .extensions = {".cw", ".clockwise"},
      .questions =
          {
#define ESODIFF_QUESTIONS "interpreters/clockwise/questions.def"
#include "interpreters/core/question_table.def"
          },
      .profiles = {{"clockwise-python", Readings()
                                            .choose(QuestionTurns::accumulator)
                                            .choose(InputUnit::code_point)
                                            .choose(MalformedInput::escaped)}},
      .settings = setting_table(),
      .registers = {"accumulator", "input bits read"},
      .modes = {"running", "home"},
      .make_reference = make_reference,
      .make_optimized = make_optimized,
      .rules =
          {
#define ESODIFF_RULES "interpreters/clockwise/rules.def"
#include "interpreters/core/rule_table.def"
          },
      .profiled_questions = 10,
  };
  return description;
}

}  // namespace esodiff::clockwise
