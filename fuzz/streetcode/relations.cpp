#include "fuzz/relation.hpp"
#include "fuzz/twin.hpp"
#include "interpreters/streetcode/language.hpp"

namespace esodiff::streetcode {
namespace {
namespace twins {

bool is_wall(char32_t cell) { return cell == U'+' || cell == U'-' || cell == U'|'; }

// A car that follows the wall prefers some headings to others, and looks further.
std::optional<Canvas> two_lane_canvas(const Case& test_case) {
  const Readings& readings = test_case.readings;
  return readings.is(OneLane::driven) || readings.is(WideStreet::driven)
             ? std::nullopt
             : editable_canvas(test_case);
}

Canvas turned(Canvas canvas, std::uint64_t quarters) {
  for (std::uint64_t done = 0; done < quarters; ++done) {
    canvas = canvas.rotated_clockwise();
    canvas.translate(U"-|", U"|-");
  }
  return canvas;
}

std::optional<Case> rotate(const Case& test_case, std::uint64_t variant) {
  const std::optional<Canvas> canvas = two_lane_canvas(test_case);
  return canvas ? twin_with(test_case, turned(*canvas, 1 + variant % 3).text()) : std::nullopt;
}

// Whether the two columns on each side of the gap before column x have the same walls. No junction
// or dead end is then in sight of the gap, and the car can only drive straight across it.
bool is_straight_at(const Canvas& canvas, int x) {
  bool has_open_cell = false;
  for (int y = 0; y < canvas.height(); ++y) {
    const bool wall = is_wall(canvas.at({x, y}));
    for (const int other : {x - 2, x - 1, x + 1}) {
      if (is_wall(canvas.at({other, y})) != wall) {
        return false;
      }
    }
    has_open_cell = has_open_cell || !wall;
  }
  return has_open_cell;
}

bool stretch_across(Canvas& canvas, std::uint64_t choice) {
  std::vector<int> gaps;
  for (int x = 2, width = canvas.width(); x + 1 < width; ++x) {
    if (is_straight_at(canvas, x)) {
      gaps.push_back(x);
    }
  }
  if (gaps.empty()) {
    return false;
  }
  const int x = gaps[choice % gaps.size()];
  canvas.pad();
  for (std::u32string& row : canvas.rows) {
    row.insert(x, 1, is_wall(row[x]) ? U'-' : U' ');
  }
  return true;
}

std::optional<Case> stretch(const Case& test_case, std::uint64_t variant) {
  const std::optional<Canvas> canvas = two_lane_canvas(test_case);
  if (!canvas) {
    return std::nullopt;
  }
  for (const std::uint64_t quarters : {variant % 2, 1 - variant % 2}) {
    if (Canvas longer = turned(*canvas, quarters); stretch_across(longer, variant / 2)) {
      return twin_with(test_case, turned(longer, 3 * quarters).text(), {.factor = 2});
    }
  }
  return std::nullopt;
}

}  // namespace twins
}  // namespace

std::vector<Relation> relations() {
  return {
      {.name = "rotation",
       .statement = "Rotating the grid changes nothing. The start is never ambiguous: a heading "
                    "that fits rules out the other three.",
       .twin = twins::rotate},
      {.name = "blank-stretch",
       .statement = "A longer blank stretch changes only the step count. The new column (or row) "
                    "goes in the middle of four that have their walls in the same places.",
       .twin = twins::stretch,
       .keeps_steps = false},
  };
}

}  // namespace esodiff::streetcode
