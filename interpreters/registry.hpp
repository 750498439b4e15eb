// Every language that esodiff knows, in the order of languages.def.
#pragma once

#include <span>
#include <string_view>

#include "interpreters/core/language.hpp"

namespace esodiff {

[[nodiscard]] std::span<const Language* const> all_languages();

// Throws an Error that lists the known names.
[[nodiscard]] const Language& find_language(std::string_view name);

// The extension includes its dot. Null when no language has it.
[[nodiscard]] const Language* language_for_extension(std::string_view extension);

}  // namespace esodiff
