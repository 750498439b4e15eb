#include "interpreters/brainfuck/language.hpp"

#include "interpreters/brainfuck/settings.hpp"

namespace esodiff::brainfuck {

const Language& language() {
  static const Language description{
      .name = "brainfuck",
      .title = "Brainfuck",
      .extensions = {".b", ".bf"},
      .questions =
          {
#define ESODIFF_QUESTIONS "interpreters/brainfuck/questions.def"
#include "interpreters/core/question_table.def"
          },
      .profiles = {},
      .settings = setting_table(),
      .registers = {"pointer"},
      .modes = {"running"},
      .make_reference = make_reference,
      .make_optimized = make_optimized,
      .rules =
          {
#define ESODIFF_RULES "interpreters/brainfuck/rules.def"
#include "interpreters/core/rule_table.def"
          },
  };
  return description;
}

}  // namespace esodiff::brainfuck
