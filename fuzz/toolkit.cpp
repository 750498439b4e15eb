#include "fuzz/toolkit.hpp"

#include <algorithm>
#include <array>

#include "interpreters/core/error.hpp"

namespace esodiff {

#define ESODIFF_LANGUAGE(name) \
  namespace name {             \
  const Toolkit& toolkit();    \
  }
#include "interpreters/languages.def"
#undef ESODIFF_LANGUAGE

const Toolkit& toolkit_of(const Language& language) {
  static const std::array toolkits{
#define ESODIFF_LANGUAGE(name) &name::toolkit(),
#include "interpreters/languages.def"
#undef ESODIFF_LANGUAGE
  };
  const auto* found = std::ranges::find(toolkits, &language, &Toolkit::language);
  if (found == toolkits.end()) {
    throw Error(std::string(language.name) + " is not in the registry");
  }
  return **found;
}

}  // namespace esodiff
