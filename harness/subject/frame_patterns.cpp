#include "harness/subject/frame_patterns.hpp"

#include <algorithm>
#include <cctype>

#include <functional>
#include "oracles/pattern.hpp"

namespace esodiff {
namespace {

bool is_word_byte(char byte) { return std::isalnum(static_cast<unsigned char>(byte)) != 0; }

std::vector<std::string_view> lines_of(std::string_view text) {
  std::vector<std::string_view> lines;
  for (std::size_t end = 0; (end = text.find('\n')) != std::string_view::npos;) {
    lines.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  lines.push_back(text);
  return lines;
}

// Any text, and the few words next to the output that both have. Those with a word come first.
std::vector<std::string> anchored(std::string_view one, std::string_view other, FrameSide side,
                                  bool is_spelled) {
  constexpr std::size_t longest_anchor = 40;
  const bool is_before = side == FrameSide::before;
  const auto outwards = [&](std::string_view text, std::size_t at) {
    return text[is_before ? text.size() - 1 - at : at];
  };
  std::vector<std::string> worded;
  std::vector<std::string> bare;
  const std::size_t most = std::min({one.size(), other.size(), longest_anchor});
  for (std::size_t size = 1; size <= most && outwards(one, size - 1) == outwards(other, size - 1);
       ++size) {
    if (size < one.size() && is_word_byte(outwards(one, size - 1)) &&
        is_word_byte(outwards(one, size))) {
      continue;
    }
    const std::string anchor(one.substr(is_before ? one.size() - size : 0, size));
    if (is_message(anchor) ||
        (is_spelled && !is_word_byte(outwards(one, 0)) && is_readable(anchor))) {
      (is_message(anchor) ? worded : bare)
          .push_back(is_before ? "{lines}" + anchor : anchor + "{lines}");
    }
  }
  worded.resize(std::min<std::size_t>(worded.size(), 2));
  bare.resize(std::min<std::size_t>(bare.size(), 3));
  worded.insert(worded.end(), bare.begin(), bare.end());
  return worded;
}

// So many lines, of which those that differ, or else all but the output's own, may be anything.
void add_by_lines(std::string_view one, std::string_view other, FrameSide side,
                  std::vector<std::string>& patterns) {
  const std::vector<std::string_view> ours = lines_of(one);
  const std::vector<std::string_view> theirs = lines_of(other);
  const std::size_t shared = side == FrameSide::before ? ours.size() - 1 : 0;
  if (ours.size() != theirs.size() || ours.size() == 1 ||
      with_number_holes(ours[shared]) != with_number_holes(theirs[shared])) {
    return;
  }
  for (const bool keeps_equal_lines : {true, false}) {
    std::string& pattern = patterns.emplace_back();
    for (std::size_t at = 0; at < ours.size(); ++at) {
      const bool is_kept =
          at == shared || (ours[at] == theirs[at] && (keeps_equal_lines || ours[at].empty()));
      pattern += (at == 0 ? "" : "\n") + (is_kept ? with_number_holes(ours[at]) : "{line}");
    }
  }
}

}  // namespace

bool could_be_decoration(std::string_view text, bool is_spelled) {
  if (!is_readable(text)) {
    return false;
  }
  if (is_message(text) || text.find_first_not_of("\r\n") == std::string_view::npos) {
    return true;
  }
  const auto marks = std::ranges::count_if(text, [](char byte) { return byte != '\n'; });
  const bool has_letters = std::ranges::any_of(text, is_word_byte);
  if (is_spelled) {
    return !has_letters || std::ranges::count_if(text, std::not_fn(is_word_byte)) >= 2;
  }
  return !has_letters && marks >= 2;
}

std::vector<std::string> frame_patterns(std::string_view one, std::string_view other,
                                        FrameSide side, bool is_spelled) {
  std::vector<std::string> patterns;
  if (!could_be_decoration(one, is_spelled) || !could_be_decoration(other, is_spelled)) {
    return patterns;
  }
  if (one == other) {
    patterns.emplace_back(one);
  }
  if (!is_message(one) && !is_spelled) {
    return patterns;
  }
  const std::string holed = with_number_holes(one);
  if (holed != one && holed == with_number_holes(other)) {
    patterns.push_back(holed);
  }
  std::ranges::move(anchored(one, other, side, is_spelled), std::back_inserter(patterns));
  add_by_lines(one, other, side, patterns);
  return patterns;
}

}  // namespace esodiff
