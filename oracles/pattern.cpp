#include "oracles/pattern.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "interpreters/core/text.hpp"

namespace esodiff {
namespace {

constexpr std::string_view number_hole = "{number}";
constexpr std::string_view line_hole = "{line}";
constexpr std::string_view lines_hole = "{lines}";
constexpr std::array holes{number_hole, line_hole, lines_hole, std::string_view("{nothing}")};

std::size_t number_length(std::string_view text) {
  const auto is_digit = [&](std::size_t at) {
    return at < text.size() && text[at] >= '0' && text[at] <= '9';
  };
  std::size_t length = text.starts_with('-') && is_digit(1) ? 1 : 0;
  while (is_digit(length) || (length > 0 && is_digit(length + 1) && text[length] == '.')) {
    ++length;
  }
  return length;
}

// A hole, or the text up to the next.
std::string_view first_piece(std::string_view pattern) {
  std::size_t length = pattern.size();
  for (const std::string_view hole : holes) {
    if (pattern.starts_with(hole)) {
      return hole;
    }
    length = std::min(length, pattern.find(hole));
  }
  return pattern.substr(0, length);
}

}  // namespace

std::vector<std::size_t> match_starts(std::string_view pattern, std::string_view text) {
  std::vector<std::size_t> ends{0};
  while (!pattern.empty() && !ends.empty()) {
    const std::string_view piece = first_piece(pattern);
    pattern.remove_prefix(piece.size());
    std::vector<std::size_t> next;
    for (const std::size_t at : ends) {
      if (piece == line_hole || piece == lines_hole) {
        if (!next.empty() && at <= next.back()) {
          continue;
        }
        const std::size_t last =
            std::min(text.size(), piece == line_hole ? text.find('\n', at) : text.size());
        for (std::size_t end = at; end <= last; ++end) {
          next.push_back(end);
        }
      } else if (piece == number_hole) {
        const std::size_t end = at + number_length(text.substr(at));
        if (end > at && (next.empty() || end > next.back())) {
          next.push_back(end);
        }
      } else if (piece == holes.back() || text.substr(at).starts_with(piece)) {
        next.push_back(piece == holes.back() ? at : at + piece.size());
      }
    }
    ends = std::move(next);
  }
  return ends;
}

bool matches(std::string_view pattern, std::string_view text) {
  const std::vector<std::size_t> ends = match_starts(pattern, text);
  return !ends.empty() && ends.back() == text.size();
}

std::string with_number_holes(std::string_view text) {
  std::string pattern;
  while (!text.empty()) {
    const std::size_t length = number_length(text);
    pattern += length > 0 ? number_hole : text.substr(0, 1);
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return pattern;
}

bool is_readable(std::string_view bytes) {
  const auto is_control = [](unsigned char byte) {
    return (byte < ' ' && byte != '\n' && byte != '\r' && byte != '\t' && byte != '\33') ||
           byte == 0x7F;
  };
  return std::ranges::none_of(bytes, is_control) && is_utf8(bytes);
}

bool is_message(std::string_view bytes) {
  constexpr int shortest_word = 3;
  int letters = 0;
  for (std::size_t at = 0; at < bytes.size() && letters < shortest_word; ++at) {
    const auto byte = static_cast<unsigned char>(bytes[at]);
    letters = std::isalpha(byte) != 0 || byte > 0x7F ? letters + 1 : 0;
  }
  return letters == shortest_word && is_readable(bytes);
}

}  // namespace esodiff
