// PCs that meet must keep meeting, so these passes shorten all their ways at once.
#include <array>

#include "fuzz/reduce/reduction.hpp"
#include "fuzz/sketch.hpp"
#include "fuzz/turn/parts.hpp"
#include "fuzz/turn/symmetry.hpp"

namespace esodiff::turn {
namespace {

// Past this many rows and columns together, trying pairs of them costs too much.
constexpr int most_lines = 40;

// Columns are numbered first, then rows.
void erase_line(Canvas& canvas, int columns, int line) {
  if (line < columns) {
    canvas.erase_columns(line);
  } else {
    canvas.erase_rows(line - columns);
  }
}

bool drop_a_pair_of_lines(Reduction& reduction) {
  const Canvas start = reduction.canvas();
  const int lines = start.width() + start.height();
  for (int later = 1; lines <= most_lines && later < lines && !reduction.is_spent(); ++later) {
    for (int earlier = 0; earlier < later; ++earlier) {
      Canvas candidate = start;
      erase_line(candidate, start.width(), later);
      erase_line(candidate, start.width(), earlier);
      if (reduction.attempt(candidate)) {
        return true;
      }
    }
  }
  return false;
}

void drop_pairs_of_lines(Reduction& reduction) {
  while (drop_a_pair_of_lines(reduction)) {
  }
}

// Drops the lines of either side of a cell, and those above and below it, in one go.
void tighten_meetings(Reduction& reduction) {
  const Canvas start = reduction.canvas();
  for (int y = 0; y < start.height(); ++y) {
    for (int x = 0; x < std::ssize(start.rows[y]); ++x) {
      for (int away = 1; start.at({x, y}) == U'O' && away <= 2; ++away) {
        Canvas candidate = start;
        candidate.erase_columns(x + away);
        candidate.erase_rows(y + away);
        candidate.erase_columns(std::max(x - away, 0), x >= away ? 1 : 0);
        candidate.erase_rows(std::max(y - away, 0), y >= away ? 1 : 0);
        if (reduction.attempt(candidate) || reduction.is_spent()) {
          return;
        }
      }
    }
  }
}

void turn_whole_program(Reduction& reduction) {
  Canvas candidate = reduction.canvas();
  for (int turns = 1; turns < 4; ++turns) {
    candidate = quarter_turned(candidate);
    reduction.attempt(candidate);
  }
}

}  // namespace

std::vector<Pass> passes() { return {tighten_meetings, drop_pairs_of_lines, turn_whole_program}; }

}  // namespace esodiff::turn
