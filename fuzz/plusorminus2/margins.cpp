#include "fuzz/plusorminus2/margins.hpp"

#include "interpreters/plusorminus2/language.hpp"

namespace esodiff::plusorminus2 {

void add_margins(Random& random, Audience audience, const Readings& readings,
                 const Sketch& rectangle, Sketch& page) {
  const int width = rectangle.width();
  const int height = rectangle.height();
  // A blank last column below would make those rows the shortest.
  const int rows_below = width > 1 && random.one_in(2) ? random.between(1, 2) : 0;
  const int margin = random.between(rows_below == 0 ? 1 : 0, 3);
  page.reset(width + margin, height + rows_below);

  // Any white space but the space, and a tab at the end of a row, is in a gap.
  const bool is_plain = audience == Audience::rules;
  const bool has_tabs = is_plain && random.one_in(3);
  const bool has_unicode = !is_plain && random.one_in(readings.is(WhiteSpace::unicode) ? 2 : 4);
  const auto blank = [&] {
    if (is_plain) {
      return ' ';
    }
    return has_unicode ? Sketch::unicode_space(random) : random.pick("     \t\t\v\f");
  };
  // Commands that print show a cut in the wrong place.
  const auto mark = [&] {
    return has_unicode && random.one_in(3) ? Sketch::odd_cell(random, audience)
                                           : random.pick("----+.V>");
  };

  const int blank_column = random.below(width - 1);
  const int blank_row = random.below(page.height() - 1);
  const bool fills_last_row = random.percent(readings.is(ColumnsMeasured::kept) ? 40 : 85);
  const bool cuts_shortest_row = is_plain && rows_below > 0 && random.one_in(2);
  for (int y = 0; y < page.height(); ++y) {
    for (int x = 0; x < width; ++x) {
      if (y < height) {
        page[{x, y}] = rectangle[{x, y}];
      } else {
        page[{x, y}] = x == blank_column ? blank() : mark();
      }
    }
    if (cuts_shortest_row && y == height) {
      continue;
    }
    const bool is_full = cuts_shortest_row || (fills_last_row && y + 1 == page.height());
    const int tail =
        is_full ? margin : random.between(margin > 0 && !random.one_in(6) ? 1 : 0, margin);
    for (int x = width; x < width + tail; ++x) {
      // White space inside a row counts towards its length.
      const bool is_blank =
          (y == blank_row && !cuts_shortest_row) || (!is_full && random.one_in(6));
      page[{x, y}] = is_blank ? blank() : mark();
    }
    for (int x = width + tail - 1; has_tabs && x >= width && page[{x, y}] == ' '; --x) {
      page[{x, y}] = random.pick(" \t\t");
    }
  }
}

}  // namespace esodiff::plusorminus2
