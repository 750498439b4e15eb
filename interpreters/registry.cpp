#include "interpreters/registry.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "interpreters/core/error.hpp"

namespace esodiff {

#define ESODIFF_LANGUAGE(name) \
  namespace name {             \
  const Language& language();  \
  }
#include "interpreters/languages.def"
#undef ESODIFF_LANGUAGE

std::span<const Language* const> all_languages() {
  static const std::array languages{
#define ESODIFF_LANGUAGE(name) &name::language(),
#include "interpreters/languages.def"
#undef ESODIFF_LANGUAGE
  };
  return languages;
}

const Language& find_language(std::string_view name) {
  std::vector<std::string_view> known;
  for (const Language* language : all_languages()) {
    if (language->name == name) {
      return *language;
    }
    known.push_back(language->name);
  }
  throw Error(fmt::format("unknown language '{}' (known: {})", name, fmt::join(known, ", ")));
}

const Language* language_for_extension(std::string_view extension) {
  for (const Language* language : all_languages()) {
    if (std::ranges::count(language->extensions, extension) != 0) {
      return language;
    }
  }
  return nullptr;
}

}  // namespace esodiff
