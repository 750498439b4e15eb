#include "interpreters/core/grid.hpp"

#include <algorithm>

#include "interpreters/core/limits.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff {

void Grid::assign(std::string_view text) {
  limits::source.check(text.size());
  if (is_ascii(text)) {
    cells_.assign(text);
  } else {
    decode(text);
  }
  rows_.clear();
  width_ = 0;
  const std::string_view cells = cells_;
  has_final_line_ending_ = cells.ends_with('\n') || cells.ends_with('\r');
  const bool has_return = has_carriage_return();
  for (std::size_t start = 0; start < cells.size();) {
    const std::size_t end = std::min(
        has_return ? cells.find_first_of("\r\n", start) : cells.find('\n', start), cells.size());
    rows_.push_back({static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(end - start)});
    width_ = std::max(width_, static_cast<int>(end - start));
    start = end + (has_return && cells.substr(end).starts_with("\r\n") ? 2 : 1);
  }
}

std::u32string Grid::text() const {
  return is_ascii(cells_) ? std::u32string(cells_.begin(), cells_.end()) : code_points_;
}

void Grid::decode(std::string_view text) {
  code_points_ = decode_utf8(text);
  cells_.resize(code_points_.size());
  std::ranges::transform(code_points_, cells_.begin(), [](char32_t cell) {
    return cell < 0x80 ? static_cast<char>(cell) : non_ascii;
  });
}

}  // namespace esodiff
