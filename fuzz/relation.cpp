#include "fuzz/relation.hpp"

#include <map>
#include <vector>

#include "interpreters/core/error.hpp"

namespace esodiff {

#define ESODIFF_LANGUAGE(name)       \
  namespace name {                   \
  std::vector<Relation> relations(); \
  }
#include "interpreters/languages.def"
#undef ESODIFF_LANGUAGE

std::span<const Relation> relations_of(const Language& language) {
  static const std::map<std::string_view, std::vector<Relation>> by_language{
#define ESODIFF_LANGUAGE(name) {#name, name::relations()},
#include "interpreters/languages.def"
#undef ESODIFF_LANGUAGE
  };
  const auto found = by_language.find(language.name);
  if (found == by_language.end()) {
    throw Error(std::string(language.name) + " is not in the registry");
  }
  return found->second;
}

}  // namespace esodiff
