#include "harness/store/conventions_json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "interpreters/core/text.hpp"

namespace esodiff {
namespace {

template <typename Enum>
Enum value_named(const std::string& key, const std::string& name) {
  constexpr auto names = names_of(Enum());
  const auto* found = std::ranges::find(names, name);
  if (found == names.end()) {
    throw Error(fmt::format("'{}' cannot be '{}'", key, printable(name)));
  }
  return static_cast<Enum>(found - names.begin());
}

}  // namespace

Json to_json(const Conventions& conventions) {
  Json json;
  for_each_convention(conventions, [&]<typename Field>(const char* key, const Field& field) {
    if constexpr (std::is_enum_v<Field>) {
      json[key] = names_of(field).at(static_cast<std::size_t>(field));
    } else if constexpr (std::is_same_v<Field, std::vector<InputClass>>) {
      json[key] = Json::array();
      for (const InputClass kind : field) {
        json[key].push_back(names_of(kind).at(static_cast<std::size_t>(kind)));
      }
    } else {
      json[key] = field;
    }
  });
  return json;
}

Conventions read_conventions(const Fields& fields) {
  Conventions conventions;
  for_each_convention(conventions, [&]<typename Field>(const std::string& key, Field& field) {
    if (!fields.has(key)) {
      return;
    }
    if constexpr (std::is_enum_v<Field>) {
      field = value_named<Field>(key, fields.text(key));
    } else if constexpr (std::is_same_v<Field, std::vector<InputClass>>) {
      for (const std::string& name : fields.texts(key)) {
        field.push_back(value_named<InputClass>(key, name));
      }
    } else if constexpr (std::is_same_v<Field, std::vector<int>>) {
      const std::vector<std::int64_t> codes = fields.integers(key);
      field.assign(codes.begin(), codes.end());
    } else if constexpr (std::is_same_v<Field, std::vector<std::string>>) {
      field = fields.texts(key);
    } else if constexpr (std::is_same_v<Field, std::string>) {
      field = fields.text(key);
    } else if constexpr (std::is_same_v<Field, bool>) {
      field = fields.flag(key);
    } else {
      field = fields.number(key);
    }
  });
  if (std::ranges::any_of(conventions.spellings, [](const auto& one) { return one.size() < 2; })) {
    throw Error("each of 'spellings' is a value's character, followed by how it is written");
  }
  return conventions;
}

}  // namespace esodiff
