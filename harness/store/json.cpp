#include "harness/store/json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "interpreters/core/text.hpp"

namespace esodiff {
namespace {

// Far above any real file; they bound the parser's stack, memory and time.
constexpr Limit json_depth{"levels of nesting", 16};
constexpr Limit json_fields{"fields and objects", 20'000};
constexpr Limit json_values{"values", 4U << 20};

using TypeTest = bool (Json::*)() const noexcept;

const Json& typed(const Json& value, std::string_view name, TypeTest test, std::string_view type) {
  if (!(value.*test)()) {
    throw Error(fmt::format("'{}' must be {}", printable(name), type));
  }
  return value;  // NOLINT(bugprone-return-const-ref-from-parameter): always part of a document.
}

template <typename Item, typename Convert>
std::vector<Item> list_of(const Json& object, const std::string& key, Convert convert) {
  std::vector<Item> items;
  if (object.contains(key)) {
    for (const Json& item : typed(object.at(key), key, &Json::is_array, "a list")) {
      items.push_back(convert(item));
    }
  }
  return items;
}

}  // namespace

Json parse_stored(std::string_view text) {
  if (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF")) {
    throw Error("is in UTF-16; save it as UTF-8");
  }
  std::uint64_t fields = 0;
  std::uint64_t values = 0;
  const auto guard = [&](int depth, Json::parse_event_t event, Json& /*parsed*/) {
    json_depth.check(depth);
    json_values.check(++values);
    if (event == Json::parse_event_t::key || event == Json::parse_event_t::object_start) {
      json_fields.check(++fields);
    }
    return true;
  };
  Json json;
  try {
    json = Json::parse(text, guard);
  } catch (const Json::exception& error) {
    const std::string_view message = error.what();
    throw Error("damaged: " + printable(message.substr(message.find("] ") + 2, 160)));
  }
  const std::uint64_t format = Fields(json).need("format").number("format");
  if (format == 0 || format > format_version) {
    throw Error(fmt::format("has format {}, and this esodiff reads format {}; it needs a newer one",
                            format, format_version));
  }
  return json;
}

std::string to_text(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace) + '\n';
}

void put_bytes(Json& object, const std::string& key, std::string_view bytes) {
  const auto is_control = [](unsigned char byte) { return byte < ' ' && byte != '\n'; };
  if (is_ascii(bytes) && std::ranges::none_of(bytes, is_control)) {
    object[key] = bytes;
  } else {
    object[key + "_hex"] = to_hex(bytes);
  }
}

Fields::Fields(const Json& object, std::string_view name)
    : object_(&typed(object, name, &Json::is_object, "a JSON object")) {}

bool Fields::has(const std::string& key) const { return object_->contains(key); }

const Fields& Fields::need(const std::string& key) const {
  if (!has(key)) {
    throw Error(fmt::format("the field '{}' is missing", key));
  }
  return *this;
}

void Fields::allow_only(std::initializer_list<std::string_view> known) const {
  for (const std::string& key : keys()) {
    if (std::ranges::find(known, key) == known.end()) {
      throw Error(fmt::format("unknown field '{}'", printable(key)));
    }
  }
}

std::vector<std::string> Fields::keys() const {
  std::vector<std::string> names;
  for (const auto& field : object_->items()) {
    names.push_back(field.key());
  }
  return names;
}

std::string Fields::text(const std::string& key) const {
  return has(key) ? typed(object_->at(key), key, &Json::is_string, "a string").get<std::string>()
                  : "";
}

std::uint64_t Fields::number(const std::string& key, std::uint64_t fallback) const {
  return has(key) ? typed(object_->at(key), key, &Json::is_number_unsigned, "a whole number")
                        .get<std::uint64_t>()
                  : fallback;
}

bool Fields::is_null(const std::string& key) const {
  return has(key) && object_->at(key).is_null();
}

bool Fields::flag(const std::string& key) const {
  return has(key) && typed(object_->at(key), key, &Json::is_boolean, "true or false").get<bool>();
}

double Fields::real(const std::string& key) const {
  return has(key) ? typed(object_->at(key), key, &Json::is_number, "a number").get<double>() : 0;
}

bool Fields::has_bytes(const std::string& key) const { return has(key) || has(key + "_hex"); }

std::string Fields::bytes(const std::string& key) const {
  if (has(key + "_hex")) {
    try {
      return from_hex(text(key + "_hex"));
    } catch (const Error& error) {
      throw Error(fmt::format("'{}_hex': {}", key, error.what()));
    }
  }
  if (!has(key) || !object_->at(key).is_array()) {
    return text(key);
  }
  std::string joined;
  for (const std::string& piece : texts(key)) {
    joined += piece;
  }
  return joined;
}

std::vector<std::string> Fields::texts(const std::string& key) const {
  return list_of<std::string>(*object_, key, [&](const Json& item) {
    return typed(item, key, &Json::is_string, "a list of strings").get<std::string>();
  });
}

std::vector<std::int64_t> Fields::integers(const std::string& key) const {
  return list_of<std::int64_t>(*object_, key, [&](const Json& item) {
    return typed(item, key, &Json::is_number_integer, "a list of integers").get<std::int64_t>();
  });
}

Fields Fields::object(const std::string& key) const {
  static const Json nothing = Json::object();
  return Fields(has(key) ? object_->at(key) : nothing, key);
}

std::vector<Fields> Fields::objects(const std::string& key) const {
  return list_of<Fields>(*object_, key, [&](const Json& item) { return Fields(item, key); });
}

}  // namespace esodiff
