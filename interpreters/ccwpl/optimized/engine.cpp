// CCWPL's optimized engine.
#include "interpreters/ccwpl/language.hpp"
#include "interpreters/ccwpl/optimized/leaper.hpp"
#include "interpreters/ccwpl/settings.hpp"
#include "interpreters/core/staged_engine.hpp"

namespace esodiff::ccwpl {

std::unique_ptr<Engine> make_optimized() {
  return std::make_unique<StagedEngine<optimized::Machine, optimized::Leaper>>(
      language(), StageSettings{setting::skip_cycles, setting::warm_up});
}

}  // namespace esodiff::ccwpl
