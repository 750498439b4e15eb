// Streetcode's optimized engine.
#include "interpreters/core/staged_engine.hpp"
#include "interpreters/streetcode/language.hpp"
#include "interpreters/streetcode/optimized/driver.hpp"
#include "interpreters/streetcode/settings.hpp"

namespace esodiff::streetcode {

std::unique_ptr<Engine> make_optimized() {
  return std::make_unique<StagedEngine<optimized::Machine, optimized::Driver>>(
      language(), StageSettings{setting::skip_cycles, setting::warm_up});
}

}  // namespace esodiff::streetcode
