#include "interpreters/core/limits.hpp"

#include <fmt/core.h>

#include "interpreters/core/error.hpp"

namespace esodiff {

void Limit::refuse() const {
  throw LimitExceeded(fmt::format("past a limit: more than {} {}", most, what));
}

}  // namespace esodiff
