// Edits commands along the car's route, digs and closes streets, and takes back most edits that
// make the program invalid.
#include "fuzz/grid_mutations.hpp"
#include "fuzz/streetcode/parts.hpp"
#include "fuzz/streetcode/route.hpp"

namespace esodiff::streetcode {
namespace {

constexpr std::u32string_view street_cells = U"  ^^^~~==__IIOOOU;<>#";
// Past this an edit that pads the rows would cost too much.
constexpr std::size_t largest_edited_area = 1U << 14;

Position random_cell(Random& random, const Canvas& canvas) {
  return {random.below(canvas.width()), random.below(canvas.height())};
}

bool is_street_cell(char32_t cell) { return cell != U'C' && !is_wall_cell(cell); }

void write_along_route(Random& random, const Case& test_case, Canvas& canvas) {
  static constexpr auto phrases = std::to_array<std::u32string_view>(
      {U"IO", U"^O", U"I^O", U"I~O", U"=^_", U"~=^_", U"=O_O", U"^^^U", U"O;"});
  const std::vector<Driver> route = route_of(test_case, 64);
  const std::u32string_view phrase =
      random.one_in(3) ? random.pick_from(phrases)
                       : street_cells.substr(random.below(street_cells.size()), 1);
  std::size_t step = random.below(route.size());
  for (const char32_t command : phrase) {
    ++step;
    if (step < route.size() && is_street_cell(canvas.at(route[step].at))) {
      canvas.set(route[step].at, command);
    }
  }
}

// Walls on all four sides, to dig into.
void surround(Canvas& canvas, int thickness) {
  canvas.pad();
  for (std::u32string& row : canvas.rows) {
    row.insert(0, thickness, U'|').append(thickness, U'|');
  }
  const std::u32string wall(canvas.width(), U'-');
  canvas.rows.insert(canvas.rows.begin(), thickness, wall);
  canvas.rows.insert(canvas.rows.end(), thickness, wall);
}

// A street two cells wide from some place on the route, to one side or to both.
void dig_side_street(Random& random, const Case& test_case, Canvas& canvas) {
  const std::vector<Driver> route = route_of(test_case, 64);
  if (route.empty()) {
    return;
  }
  Driver from = random.pick_from(route);
  from.heading = turned(from.heading, random.one_in(4) ? 1 : 0);
  const int leftmost = -1 - random.below(4);
  const int rightmost = random.below(4);
  if (!canvas.has(from.beside(1, leftmost)) || !canvas.has(from.beside(1, rightmost))) {
    constexpr int room = 2;
    surround(canvas, room);
    from.at = {from.at.x + room, from.at.y + room};
  }
  for (int rightward = leftmost; rightward <= rightmost; ++rightward) {
    for (const Position cell : {from.beside(0, rightward), from.beside(1, rightward)}) {
      if (canvas.has(cell) && is_wall_cell(canvas.at(cell))) {
        canvas.set(cell, random.pick("    ^O;"));
      }
    }
  }
}

// Lengthens the streets that cross a column.
void lengthen_streets(Random& random, Canvas& canvas) {
  const Position at = random_cell(random, canvas);
  const int copies = random.one_in(20) ? random.between(120, 260) : random.between(1, 4);
  const char32_t command = random.pick_from(street_cells);
  for (std::u32string& row : canvas.rows) {
    if (at.x < std::ssize(row)) {
      const char32_t filler = &row == &canvas.rows[at.y] ? command : U' ';
      row.insert(at.x + 1, copies, is_wall_cell(row[at.x]) ? row[at.x] : filler);
    }
  }
}

void edit_streets(Random& random, const Case& test_case, Canvas& canvas) {
  const Position at = random_cell(random, canvas);
  const int roll = random.below(100);
  if (roll < 40) {
    write_along_route(random, test_case, canvas);
  } else if (roll < 52) {
    dig_side_street(random, test_case, canvas);
  } else if (roll < 62) {
    lengthen_streets(random, canvas);
  } else if (roll < 68) {
    canvas.translate(U"C", U" ");
    canvas.set(at, U'C');
  } else if (roll < 72) {
    canvas = random.one_in(3) ? canvas.mirrored() : canvas.rotated_clockwise();
  } else if (roll < 78) {
    canvas.set(at, is_wall_cell(canvas.at(at)) ? U' ' : U'+');
  } else {
    mutate_grid(random, U"  ++-|^~=_IOU;", canvas);
  }
}

// One edit in sixteen stands even though it is invalid, as a near miss.
void edit_until_valid(Random& random, Case& test_case, const auto& edit) {
  const Canvas before(test_case.program);
  const bool must_be_valid = !random.one_in(16);
  for (int tries = 0; tries < 6; ++tries) {
    Canvas canvas = before;
    edit(canvas);
    if (!must_be_valid || (canvas.rows != before.rows && is_drivable(canvas))) {
      test_case.program = canvas.text();
      return;
    }
  }
}

// Random edits hardly ever mend a program. This makes a street of any text's first two rows.
Canvas first_street(Random& random, Canvas canvas) {
  const int length = random.between(3, 10);
  canvas.rows.resize(2);
  for (std::u32string& row : canvas.rows) {
    row.resize(length, U' ');
  }
  canvas.translate(U"+-|C", U"    ");
  canvas.set({0, 1}, U'C');
  if (random.one_in(2)) {
    surround(canvas, 1);
  }
  return canvas;
}

}  // namespace

void mutate_streets(Random& random, Case& test_case) {
  Canvas canvas(test_case.program);
  if (canvas.rows.size() * canvas.width() > largest_edited_area) {
    mutate_grid(random, street_cells, canvas);
  } else if (is_drivable(canvas)) {
    edit_until_valid(random, test_case,
                     [&](Canvas& copy) { edit_streets(random, test_case, copy); });
    return;
  } else if (random.one_in(2)) {
    canvas = first_street(random, canvas);
  } else {
    mutate_grid(random, U"   ++-|CCO;", canvas);
  }
  test_case.program = canvas.text();
}

void cross_streets(Random& random, const Case& donor, Case& test_case) {
  Canvas given(donor.program);
  given.translate(U"C", U" ");
  edit_until_valid(random, test_case, [&](Canvas& canvas) {
    if (random.one_in(2)) {
      splice_grids(random, given, canvas);
      return;
    }
    // Some of the donor's commands in this program's streets.
    const Position from = random_cell(random, given);
    for (int y = 0; y < canvas.height(); ++y) {
      for (int x = 0; x < std::ssize(canvas.rows[y]); ++x) {
        const char32_t cell = given.at({from.x / 2 + x, from.y / 2 + y});
        if (cell != U' ' && is_street_cell(cell) && is_street_cell(canvas.rows[y][x])) {
          canvas.rows[y][x] = cell;
        }
      }
    }
  });
}

}  // namespace esodiff::streetcode
