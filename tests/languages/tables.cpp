#include "tests/languages/tables.hpp"

#include <map>

namespace esodiff::test {

Tables tables_of(const Language& language) {
  const std::map<std::string_view, Tables (*)()> by_name{
#define ESODIFF_LANGUAGE(name) {#name, name##_tables},
#include "interpreters/languages.def"
#undef ESODIFF_LANGUAGE
  };
  return by_name.at(language.name)();
}

Readings readings_with(const Language& language, std::string_view reading) {
  Readings readings;
  if (!reading.empty()) {
    const Choice choice = language.parse_choice(reading);
    readings[choice.question] = choice.value;
  }
  return readings;
}

}  // namespace esodiff::test
