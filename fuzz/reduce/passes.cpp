#include "fuzz/reduce/passes.hpp"

#include <algorithm>
#include <bit>

namespace esodiff::pass {
namespace {

// Past this many cells, passes that try each one alone wait for the others to make room.
constexpr std::size_t most_single_cells = 600;

// Offers stretches of `count()` items to `remove`, from the end, halving their length down to one.
template <typename Count, typename Remove>
void in_stretches(const Reduction& reduction, Count count, Remove remove) {
  for (int length = std::bit_floor<unsigned>(count()); length > 0; length /= 2) {
    for (int end = count(); end >= length && !reduction.is_spent();) {
      remove(end - length, length);
      end = std::min<int>(end - length, count());
    }
  }
}

template <typename Edit>
bool attempt_on_canvas(Reduction& reduction, Edit edit) {
  Canvas candidate = reduction.canvas();
  edit(candidate);
  return reduction.attempt(candidate);
}

template <typename Edit>
bool attempt_on_case(Reduction& reduction, Edit edit) {
  Case candidate = reduction.best();
  edit(candidate);
  return reduction.attempt(candidate);
}

std::vector<Position> cells_other_than(const Canvas& canvas, char32_t left_out) {
  std::vector<Position> cells;
  for (int y = 0; y < canvas.height(); ++y) {
    for (int x = 0; x < std::ssize(canvas.rows[y]); ++x) {
      if (canvas.rows[y][x] != left_out) {
        cells.push_back({x, y});
      }
    }
  }
  return cells;
}

}  // namespace

void plain_line_endings(Reduction& reduction) {
  attempt_on_canvas(reduction, [](Canvas&) {});
  attempt_on_canvas(reduction, [](Canvas& canvas) { canvas.has_final_line_ending = false; });
}

void drop_rows(Reduction& reduction) {
  in_stretches(
      reduction, [&] { return reduction.canvas().height(); },
      [&](int first, int count) {
        attempt_on_canvas(reduction, [&](Canvas& canvas) { canvas.erase_rows(first, count); });
      });
}

void drop_columns(Reduction& reduction) {
  in_stretches(
      reduction, [&] { return reduction.canvas().width(); },
      [&](int first, int count) {
        attempt_on_canvas(reduction, [&](Canvas& canvas) { canvas.erase_columns(first, count); });
      });
}

void blank_cells(Reduction& reduction) {
  const char32_t blank = reduction.toolkit().alphabet.front();
  const std::vector<Position> cells = cells_other_than(reduction.canvas(), blank);
  in_stretches(
      reduction, [&] { return cells.size(); },
      [&](int first, int count) {
        attempt_on_canvas(reduction, [&](Canvas& canvas) {
          for (int at = first; at < first + count; ++at) {
            canvas.set(cells[at], blank);
          }
        });
      });
}

void drop_cells(Reduction& reduction) {
  std::vector<Position> cells = cells_other_than(reduction.canvas(), U'\n');
  if (cells.size() > most_single_cells) {
    return;
  }
  std::ranges::reverse(cells);
  for (const Position cell : cells) {
    if (reduction.canvas().has(cell)) {
      attempt_on_canvas(reduction, [&](Canvas& canvas) { canvas.rows[cell.y].erase(cell.x, 1); });
    }
  }
}

void simplify_cells(Reduction& reduction) {
  const std::u32string_view alphabet = reduction.toolkit().alphabet;
  const std::vector<Position> cells = cells_other_than(reduction.canvas(), alphabet.front());
  if (cells.size() > most_single_cells) {
    return;
  }
  for (const Position cell : cells) {
    for (const char32_t simpler : alphabet.substr(0, alphabet.find(reduction.canvas().at(cell)))) {
      if (attempt_on_canvas(reduction, [&](Canvas& canvas) { canvas.set(cell, simpler); })) {
        break;
      }
    }
  }
}

void shorten_input(Reduction& reduction) {
  attempt_on_case(reduction, [](Case& test_case) { test_case.input.clear(); });
  in_stretches(
      reduction, [&] { return reduction.best().input.size(); },
      [&](int first, int count) {
        attempt_on_case(reduction, [&](Case& test_case) { test_case.input.erase(first, count); });
      });
}

void simplify_input(Reduction& reduction) {
  for (std::size_t at = 0; at < std::min(reduction.best().input.size(), most_single_cells); ++at) {
    for (const char simpler : reduction.toolkit().input_alphabet) {
      if (attempt_on_case(reduction, [&](Case& test_case) { test_case.input[at] = simpler; })) {
        break;
      }
    }
  }
}

void usual_readings_and_settings(Reduction& reduction) {
  const Language& language = *reduction.best().language;
  for (std::size_t at = 0; at < language.questions.size(); ++at) {
    attempt_on_case(reduction, [&](Case& test_case) { test_case.readings[at] = 0; });
  }
  for (std::size_t at = 0; at < language.settings.size(); ++at) {
    attempt_on_case(reduction, [&](Case& test_case) {
      test_case.settings.at(at) = language.settings[at].usual;
    });
  }
}

void lower_budget(Reduction& reduction) {
  for (std::uint64_t cut = std::bit_floor(reduction.best().max_steps); cut > 0; cut /= 2) {
    if (cut <= reduction.best().max_steps) {
      attempt_on_case(reduction, [&](Case& test_case) { test_case.max_steps -= cut; });
    }
  }
}

}  // namespace esodiff::pass
