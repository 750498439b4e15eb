#include <algorithm>

#include "fuzz/random.hpp"
#include "fuzz/relation.hpp"
#include "fuzz/twin.hpp"
#include "interpreters/plusorminus2/language.hpp"

namespace esodiff::plusorminus2 {
namespace {
namespace twins {

constexpr std::u32string_view commands = U"-+^>V<|";

bool is_white(char32_t cell, const Readings& readings) {
  constexpr std::u32string_view scattered = U"\x85\xA0\u1680\u2028\u2029\u202F\u205F\u3000";
  return cell == U' ' || (cell >= U'\t' && cell <= U'\r') ||
         (readings.is(WhiteSpace::unicode) &&
          ((cell >= 0x1C && cell <= 0x1F) || (cell >= 0x2000 && cell <= 0x200A) ||
           scattered.find(cell) != std::u32string_view::npos));
}

// A program, and the rectangle that formatting keeps of it.
struct Formatted {
  Canvas canvas;
  int width = 0;
  int height = 0;
};

std::optional<Formatted> formatted(const Case& test_case) {
  const std::optional<Canvas> canvas = editable_canvas(test_case);
  if (!canvas) {
    return std::nullopt;
  }
  std::vector<int> row_lengths(canvas->height());
  std::vector<int> column_lengths(canvas->width());
  for (int y = 0; y < canvas->height(); ++y) {
    for (int x = 0; x < std::ssize(canvas->rows[y]); ++x) {
      if (!is_white(canvas->rows[y][x], test_case.readings)) {
        row_lengths[y] = x + 1;
        column_lengths[x] = y + 1;
      }
    }
  }
  if (row_lengths.empty() ||
      (canvas->has_final_line_ending && test_case.readings.is(FinalNewline::opens_row))) {
    row_lengths.push_back(0);
  }
  const int width = std::ranges::min(row_lengths);
  if (test_case.readings.is(ColumnsMeasured::kept)) {
    column_lengths.resize(width);
  } else if (test_case.readings.is(ColumnsMeasured::stripped)) {
    column_lengths.resize(std::ranges::max(row_lengths));
  }
  const int height = width == 0 ? 0 : std::ranges::min(column_lengths);
  return Formatted{*canvas, height == 0 ? 0 : width, height};
}

std::optional<Case> cut_to_rectangle(const Case& test_case, std::uint64_t /*variant*/) {
  const std::optional<Formatted> program = formatted(test_case);
  if (!program) {
    return std::nullopt;
  }
  Canvas rectangle;
  for (int y = 0; y < program->height; ++y) {
    for (int x = 0; x < program->width; ++x) {
      const char32_t cell = program->canvas.at({x, y});
      rectangle.set({x, y}, is_white(cell, test_case.readings) ? U'.' : cell);
    }
  }
  return twin_with(test_case, rectangle.text());
}

std::optional<Case> change_cut_commands(const Case& test_case, std::uint64_t variant) {
  std::optional<Formatted> program = formatted(test_case);
  if (!program) {
    return std::nullopt;
  }
  Random random(variant);
  bool has_changed = false;
  for (int y = 0; y < program->canvas.height(); ++y) {
    std::u32string& row = program->canvas.rows[y];
    for (std::size_t x = y < program->height ? program->width : 0; x < row.size(); ++x) {
      if (const std::size_t was = commands.find(row[x]); was != std::u32string_view::npos) {
        row[x] = commands[(was + 1 + random.below(commands.size() - 1)) % commands.size()];
        has_changed = true;
      }
    }
  }
  return has_changed ? twin_with(test_case, program->canvas.text()) : std::nullopt;
}

// The PC cannot turn on `+`, so it crosses the whole band or none of it.
std::optional<Case> insert_band(const Case& test_case, std::uint64_t variant) {
  constexpr int lap = 256;
  std::optional<Formatted> program = formatted(test_case);
  if (!program || program->width == 0) {
    return std::nullopt;
  }
  std::vector<std::u32string>& rows = program->canvas.rows;
  if (variant % 2 == 0) {
    for (std::u32string& row : rows) {
      row.insert(variant / 2 % (program->width + 1), lap, U'+');
    }
  } else {
    const int y = 1 + static_cast<int>(variant / 2 % program->height);
    rows.insert(rows.begin() + y, lap, std::u32string(program->canvas.width(), U'+'));
  }
  return twin_with(test_case, program->canvas.text(), {.factor = lap + 1, .extra = lap});
}

}  // namespace twins
}  // namespace

std::vector<Relation> relations() {
  return {
      {.name = "rectangle",
       .statement = "The formatted grid is a rectangle: the program runs as that rectangle alone "
                    "does, with `.` for the white space in it and no final line ending.",
       .twin = twins::cut_to_rectangle},
      {.name = "cut-off",
       .statement = "Replacing commands by other commands in the part that formatting cuts off "
                    "changes nothing.",
       .twin = twins::change_cut_commands},
      {.name = "256-plus",
       .statement = "256 more columns of `+`, or 256 more rows of `+` below the first, change only "
                    "the step count. They must lie in or next to the formatted grid, which must "
                    "not be empty.",
       .twin = twins::insert_band,
       .keeps_steps = false},
  };
}

}  // namespace esodiff::plusorminus2
