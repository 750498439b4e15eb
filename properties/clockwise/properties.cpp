#include "properties/sabotage.hpp"

namespace esodiff::properties {
namespace {

void drop_blank_columns(Canvas& canvas) {
  for (int x = canvas.width() - 1; x > 0; --x) {
    bool is_blank = true;
    for (int y = 0; y < canvas.height(); ++y) {
      is_blank = is_blank && canvas.at({x, y}) == U' ';
    }
    canvas.erase_columns(x, is_blank ? 1 : 0);
  }
}

void stop_at_blank_row(Canvas& canvas) {
  for (int y = 0; y < canvas.height(); ++y) {
    if (canvas.rows[y].find_first_not_of(U' ') == std::u32string::npos) {
      canvas.rows.resize(y);
    }
  }
}

}  // namespace

LanguageProperties clockwise_properties() {
  return {.relations = {{"unvisited-cells", {misloads(drop_blank_columns)}},
                        {"repeated-input", {pads_input(), 5}},
                        {"blank-line", {misloads(stop_at_blank_row)}}}};
}

}  // namespace esodiff::properties
