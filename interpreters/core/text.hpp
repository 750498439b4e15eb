// Conversions between bytes, code points and hexadecimal.
#pragma once

#include <string>
#include <string_view>

namespace esodiff {

[[nodiscard]] bool is_ascii(std::string_view bytes);
[[nodiscard]] bool is_utf8(std::string_view bytes);

// Each byte that belongs to no well-formed sequence becomes U+FFFD.
[[nodiscard]] std::u32string decode_utf8(std::string_view bytes);
[[nodiscard]] std::string encode_utf8(std::u32string_view code_points);

[[nodiscard]] std::string to_hex(std::string_view bytes);
// Throws an Error for anything but pairs of hexadecimal digits.
[[nodiscard]] std::string from_hex(std::string_view digits);

// For a terminal: control characters and malformed bytes become \n, \t or \xNN.
[[nodiscard]] std::string printable(std::string_view bytes);

}  // namespace esodiff
