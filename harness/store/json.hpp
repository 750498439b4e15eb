// JSON as the store reads and writes it. Every failure is an Error that names the field.
#pragma once

#include <cstdint>
#include <map>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "interpreters/core/error.hpp"
#include "oracles/files.hpp"

namespace esodiff {

using Json = nlohmann::ordered_json;

// Of every file that esodiff stores. It rises only when an older release would misread a file.
inline constexpr std::uint64_t format_version = 1;

inline constexpr Limit stored_file{"bytes in a stored file", 64U << 20};

// Parses a stored file's text, and refuses a format that is missing or newer.
[[nodiscard]] Json parse_stored(std::string_view text);

// With a final line ending. Bytes that are not UTF-8 become U+FFFD. A negative indent is one line.
[[nodiscard]] std::string to_text(const Json& json, int indent = 2);

// Gives `parse` the file's content, and puts the path before the text of an Error.
template <typename Parse>
auto load_stored(const fs::path& path, Parse parse) {
  const std::string text = read_file(path, stored_file);
  try {
    return parse(text);
  } catch (const Error& error) {
    throw Error(path.string() + ": " + error.what());
  }
}

// Sets `key` when the bytes are readable text, and KEY_hex when not.
void put_bytes(Json& object, const std::string& key, std::string_view bytes);

// Typed access to an object, which must outlive it. A missing field gives the fallback, or nothing.
class Fields {
 public:
  explicit Fields(const Json& object, std::string_view name = "the file");

  [[nodiscard]] bool has(const std::string& key) const;
  [[nodiscard]] bool is_null(const std::string& key) const;
  // Throws unless the field is there.
  const Fields& need(const std::string& key) const;
  // Throws for a field that is not among `known`, which catches misspellings.
  void allow_only(std::initializer_list<std::string_view> known) const;
  [[nodiscard]] std::vector<std::string> keys() const;

  [[nodiscard]] std::string text(const std::string& key) const;
  [[nodiscard]] std::uint64_t number(const std::string& key, std::uint64_t fallback = 0) const;
  [[nodiscard]] bool flag(const std::string& key) const;
  [[nodiscard]] double real(const std::string& key) const;
  // From KEY_hex, or from KEY as a string or a list of strings to join.
  [[nodiscard]] std::string bytes(const std::string& key) const;
  [[nodiscard]] bool has_bytes(const std::string& key) const;
  [[nodiscard]] std::vector<std::string> texts(const std::string& key) const;
  [[nodiscard]] std::vector<std::int64_t> integers(const std::string& key) const;
  [[nodiscard]] Fields object(const std::string& key) const;
  [[nodiscard]] std::vector<Fields> objects(const std::string& key) const;

 private:
  const Json* object_;
};

}  // namespace esodiff
