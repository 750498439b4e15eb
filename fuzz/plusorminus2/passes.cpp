// Passes that follow the path of the PC, which no edit of rows and columns can straighten.
#include <algorithm>

#include "fuzz/plusorminus2/parts.hpp"
#include "fuzz/reduce/executed.hpp"
#include "fuzz/reduce/reduction.hpp"

namespace esodiff::plusorminus2 {
namespace {

constexpr std::uint64_t most_followed = 4000;

void crop_to_path(Reduction& reduction) {
  Position far;
  for (const Position cell : executed_cells(reduction.best(), most_followed)) {
    far = {std::max(far.x, cell.x), std::max(far.y, cell.y)};
  }
  Canvas cropped = reduction.canvas();
  cropped.erase_rows(far.y + 1, cropped.height());
  cropped.erase_columns(far.x + 1, cropped.width());
  reduction.attempt(cropped);
}

// The executed cells but the arrows in one row, with the tests or without.
void unroll_path(Reduction& reduction) {
  std::u32string path;
  for (const Position cell : executed_cells(reduction.best(), most_followed)) {
    path += reduction.canvas().at(cell);
  }
  for (const std::u32string_view dropped : {U"><^V", U"|"}) {
    std::erase_if(path,
                  [&](char32_t cell) { return dropped.find(cell) != std::u32string_view::npos; });
    // Its start may be enough, where the whole is longer than the program.
    for (std::size_t length = 1; length < 2 * path.size(); length *= 2) {
      Canvas line = reduction.canvas();
      line.rows = {path.substr(0, length)};
      if (reduction.attempt(line)) {
        return;
      }
    }
  }
}

}  // namespace

std::vector<Pass> passes() { return {crop_to_path, unroll_path}; }

}  // namespace esodiff::plusorminus2
