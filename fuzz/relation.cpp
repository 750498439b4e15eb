#include "fuzz/relation.hpp"

#include <map>
#include <vector>

#include "fuzz/source_variety.hpp"
#include "interpreters/core/error.hpp"

namespace esodiff {

#define ESODIFF_LANGUAGE(name)       \
  namespace name {                   \
  std::vector<Relation> relations(); \
  }
#include "interpreters/languages.def"
#undef ESODIFF_LANGUAGE

std::optional<Case> twin_under(const Relation& relation, const Case& test_case,
                               std::uint64_t variant) {
  const std::optional<Case> twin =
      has_standard_grid(test_case) ? relation.twin(test_case, variant) : std::nullopt;
  return twin && has_standard_grid(*twin) ? twin : std::nullopt;
}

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
