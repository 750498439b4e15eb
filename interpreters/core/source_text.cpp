#include "interpreters/core/source_text.hpp"

#include <fmt/core.h>
#include <utf8.h>

#include <array>
#include <optional>

#include "interpreters/core/error.hpp"
#include "interpreters/core/limits.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff {
namespace {

using namespace std::string_view_literals;

// The place of the next character, counted as Grid counts.
class Cursor {
 public:
  void pass(char32_t character) {
    if (character == U'\r' || (character == U'\n' && previous_ != U'\r')) {
      ++line_;
    }
    column_ = character == U'\r' || character == U'\n' ? 1 : column_ + 1;
    previous_ = character;
  }

  [[nodiscard]] std::string place() const {
    return fmt::format("line {}, column {}", line_, column_);
  }

 private:
  int line_ = 1;
  int column_ = 1;
  char32_t previous_ = 0;
};

std::string place_after(std::string_view utf8_text) {
  Cursor cursor;
  for (const char* next = utf8_text.begin(); next != utf8_text.end();) {
    cursor.pass(utf8::unchecked::next(next));
  }
  return cursor.place();
}

struct WideEncoding {
  std::string_view name;
  std::string_view mark;
  bool is_big_endian;

  [[nodiscard]] std::size_t unit_size() const { return mark.size(); }

  [[nodiscard]] char32_t unit_at(std::string_view bytes, std::size_t offset) const {
    char32_t unit = 0;
    for (std::size_t byte = 0; byte < unit_size(); ++byte) {
      const std::size_t within = is_big_endian ? byte : unit_size() - 1 - byte;
      unit = unit << 8 | static_cast<unsigned char>(bytes[offset + within]);
    }
    return unit;
  }
};

// UTF-32 comes first, because the mark of UTF-32LE starts with that of UTF-16LE.
constexpr std::array<WideEncoding, 4> wide_encodings{{{"UTF-32LE", "\xFF\xFE\0\0"sv, false},
                                                      {"UTF-32BE", "\0\0\xFE\xFF"sv, true},
                                                      {"UTF-16LE", "\xFF\xFE"sv, false},
                                                      {"UTF-16BE", "\xFE\xFF"sv, true}}};

// Whether most units, and at least two, are Latin-1 characters other than NUL. In any 8-bit
// encoding that would make every other byte a NUL.
bool is_unmarked_utf16(std::string_view bytes, const WideEncoding& encoding) {
  if (encoding.unit_size() != 2 || bytes.find('\0') == std::string_view::npos) {
    return false;
  }
  std::size_t latin = 0;
  for (std::size_t offset = 0; offset + 1 < bytes.size(); offset += 2) {
    const char32_t unit = encoding.unit_at(bytes, offset);
    latin += unit != 0 && unit <= 0xFF ? 1 : 0;
  }
  return latin >= 2 && 2 * latin > bytes.size() / 2;
}

std::string decode_wide(std::string_view bytes, const WideEncoding& encoding) {
  std::string text;
  const auto damaged = [&](std::string_view how) {
    return Error(
        fmt::format("{}: the file is damaged {}: {}", place_after(text), encoding.name, how));
  };
  for (std::size_t offset = 0; offset < bytes.size();) {
    const auto take = [&] {
      if (bytes.size() - offset < encoding.unit_size()) {
        throw damaged("it ends in the middle of a character");
      }
      offset += encoding.unit_size();
      return encoding.unit_at(bytes, offset - encoding.unit_size());
    };
    char32_t character = take();
    if (encoding.unit_size() == 2 && character >> 10 == 0xD800 >> 10) {
      if (const char32_t low = take(); low >> 10 == 0xDC00 >> 10) {
        character = 0x10000 + ((character & 0x3FF) << 10 | (low & 0x3FF));
      }
    }
    if (character > 0x10FFFF || (character >= 0xD800 && character <= 0xDFFF)) {
      throw damaged(fmt::format("0x{:04X} is no character", std::uint32_t{character}));
    }
    utf8::unchecked::append(character, std::back_inserter(text));
  }
  return text;
}

std::string decode_windows_1252(std::string_view bytes) {
  // The five bytes that the code page leaves out stand for themselves, as in web browsers.
  constexpr std::u32string_view from_0x80 = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  static_assert(from_0x80.size() == 32);
  std::string text;
  for (const char byte : bytes) {
    const char32_t code = static_cast<unsigned char>(byte);
    utf8::unchecked::append(code >= 0x80 && code < 0xA0 ? from_0x80[code - 0x80] : code,
                            std::back_inserter(text));
  }
  return text;
}

SourceText decode_source(std::string_view bytes) {
  for (const WideEncoding& encoding : wide_encodings) {
    if (bytes.starts_with(encoding.mark)) {
      return {decode_wide(bytes.substr(encoding.mark.size()), encoding)};
    }
  }
  constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
  const bool is_marked = bytes.starts_with(utf8_mark);
  while (bytes.starts_with(utf8_mark)) {
    bytes.remove_prefix(utf8_mark.size());
  }
  for (const WideEncoding& encoding : wide_encodings) {
    if (!is_marked && is_unmarked_utf16(bytes, encoding)) {
      return {decode_wide(bytes, encoding)};
    }
  }
  const char* stray =
      is_ascii(bytes) ? bytes.end() : utf8::find_invalid(bytes.begin(), bytes.end());
  if (stray == bytes.end()) {
    return {std::string(bytes)};
  }
  const std::string problem = fmt::format("{}: byte 0x{} is not UTF-8",
                                          place_after({bytes.begin(), stray}), to_hex({stray, 1}));
  if (is_marked) {
    throw Error(problem + ", though the file starts with a UTF-8 byte-order mark");
  }
  return {decode_windows_1252(bytes), {problem + ", so the file is read as Windows-1252"}};
}

// A kind of character that does not show in an editor for what it is.
struct Lookalike {
  std::u32string_view characters;
  std::string_view name;
  std::string_view advice;
  bool is_cleaned = false;
};

constexpr std::array<Lookalike, 4> lookalikes{{
    {U"\t", "tab", "is one cell, and not a space"},
    {U"\u00A0\u2007\u202F", "no-break space", "is not a space; --clean makes it one", true},
    {U"\u00AD\u200B\u200C\u200D\u200E\u200F\u2060\uFEFF", "zero-width character", "is a cell too"},
    {U"\0"sv, "NUL character", "is a cell too; save UTF-16 or UTF-32 with a byte-order mark"},
}};

std::optional<std::size_t> lookalike_kind(char32_t character) {
  if (character < U' ' || character > U'~') {
    for (std::size_t kind = 0; kind < lookalikes.size(); ++kind) {
      if (lookalikes[kind].characters.find(character) != std::u32string_view::npos) {
        return kind;
      }
    }
  }
  return std::nullopt;
}

void inspect_lookalikes(SourceText& source, bool clean) {
  constexpr std::size_t most_named = 3;
  std::array<std::size_t, lookalikes.size()> counts{};
  const std::string text = std::move(source.text);
  source.text.clear();
  Cursor cursor;
  for (auto next = text.begin(); next != text.end();) {
    char32_t character = utf8::unchecked::next(next);
    const std::optional<std::size_t> kind = lookalike_kind(character);
    if (kind && clean && lookalikes[*kind].is_cleaned) {
      character = U' ';
    } else if (kind && ++counts[*kind] <= most_named) {
      source.warnings.push_back(fmt::format("{}: a {} {}", cursor.place(), lookalikes[*kind].name,
                                            lookalikes[*kind].advice));
    }
    cursor.pass(character);
    utf8::unchecked::append(character, std::back_inserter(source.text));
  }
  for (std::size_t kind = 0; kind < lookalikes.size(); ++kind) {
    if (counts[kind] > most_named) {
      const std::size_t more = counts[kind] - most_named;
      source.warnings.push_back(
          fmt::format("{} more {}{}", more, lookalikes[kind].name, more == 1 ? "" : "s"));
    }
  }
}

}  // namespace

SourceText load_source(std::string_view bytes, bool clean) {
  limits::source.check(bytes.size());
  SourceText source = decode_source(bytes);
  if (!is_ascii(source.text) || source.text.find('\t') != std::string::npos ||
      source.text.find('\0') != std::string::npos) {
    inspect_lookalikes(source, clean);
  }
  return source;
}

}  // namespace esodiff
