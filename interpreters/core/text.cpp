#include "interpreters/core/text.hpp"

#include <fmt/core.h>
#include <utf8.h>

#include <functional>
#include <numeric>

#include <charconv>

#include "interpreters/core/error.hpp"

namespace esodiff {
namespace {

// Calls `on_code_point` for each well-formed sequence and `on_stray` for each other byte.
void scan_utf8(std::string_view bytes, auto on_code_point, auto on_stray) {
  for (const char* next = bytes.begin(); next != bytes.end();) {
    for (const char* stray = utf8::find_invalid(next, bytes.end()); next != stray;) {
      on_code_point(static_cast<char32_t>(utf8::unchecked::next(next)));
    }
    if (next != bytes.end()) {
      on_stray(*next++);
    }
  }
}

}  // namespace

bool is_ascii(std::string_view bytes) {
  unsigned char all_bits = 0;
  for (const char byte : bytes) {
    all_bits |= static_cast<unsigned char>(byte);
  }
  return all_bits < 0x80;
}

bool is_utf8(std::string_view bytes) { return utf8::is_valid(bytes.begin(), bytes.end()); }

std::u32string decode_utf8(std::string_view bytes) {
  std::u32string code_points;
  code_points.reserve(bytes.size());
  scan_utf8(
      bytes, [&](char32_t code_point) { code_points += code_point; },
      [&](char) { code_points += U'\uFFFD'; });
  return code_points;
}

std::string encode_utf8(std::u32string_view code_points) {
  std::string bytes;
  if (std::reduce(code_points.begin(), code_points.end(), U'\0', std::bit_or()) < 0x80) {
    return {code_points.begin(), code_points.end()};
  }
  bytes.reserve(code_points.size());
  utf8::utf32to8(code_points.begin(), code_points.end(), std::back_inserter(bytes));
  return bytes;
}

std::string to_hex(std::string_view bytes) {
  constexpr std::string_view alphabet = "0123456789abcdef";
  std::string digits;
  digits.reserve(2 * bytes.size());
  for (const char byte : bytes) {
    digits += alphabet[static_cast<unsigned char>(byte) >> 4];
    digits += alphabet[byte & 15];
  }
  return digits;
}

std::string from_hex(std::string_view digits) {
  std::string bytes;
  for (std::size_t at = 0; at < digits.size(); at += 2) {
    const std::string_view pair = digits.substr(at, 2);
    unsigned char byte = 0;
    if (pair.size() != 2 || std::from_chars(pair.begin(), pair.end(), byte, 16).ptr != pair.end()) {
      throw Error(fmt::format("'{}' at offset {} is not a hexadecimal byte", printable(pair), at));
    }
    bytes += static_cast<char>(byte);
  }
  return bytes;
}

std::string printable(std::string_view bytes) {
  std::string shown;
  const auto escape = [&](char byte) { shown += "\\x" + to_hex({&byte, 1}); };
  const auto show = [&](char32_t code_point) {
    const std::string encoded = encode_utf8({&code_point, 1});
    if (code_point == U'\n' || code_point == U'\t') {
      shown += code_point == U'\n' ? "\\n" : "\\t";
    } else if (code_point < 0x20 || (code_point >= 0x7F && code_point <= 0xA0)) {
      for (const char byte : encoded) {
        escape(byte);
      }
    } else {
      shown += encoded;
    }
  };
  scan_utf8(bytes, show, escape);
  return shown;
}

}  // namespace esodiff
