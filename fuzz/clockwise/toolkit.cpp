#include "fuzz/clockwise/parts.hpp"
#include "fuzz/grid_mutations.hpp"
#include "fuzz/source_variety.hpp"
#include "interpreters/clockwise/language.hpp"

namespace esodiff::clockwise {
namespace {

constexpr std::u32string_view straight_cells = U";;;++--..S ";

bool may_turn(char32_t cell) { return cell == U'R' || cell == U'?' || cell == U'!'; }

// The corners of a loop. One that starts at the top-left cell is a whole program.
void draw_ring(Random& random, bool is_outer, Canvas& canvas) {
  const Position near =
      is_outer ? Position{} : Position{random.below(canvas.width()), random.below(canvas.height())};
  const Position far{near.x + random.between(1, 9), near.y + random.between(1, 3)};
  for (int x = near.x; x <= far.x; ++x) {
    for (const int y : {near.y, far.y}) {
      if (canvas.at({x, y}) == U' ') {
        canvas.set({x, y}, random.pick_from(straight_cells));
      }
    }
  }
  canvas.set(near, is_outer ? U';' : U'?');
  for (const Position corner : {Position{far.x, near.y}, far, Position{near.x, far.y}}) {
    canvas.set(corner, random.one_in(4) ? U'?' : U'R');
  }
}

// Lengthens the stretches that cross a column, and so keeps every ring closed.
void stretch(Random& random, Position at, Canvas& canvas) {
  const int copies = random.one_in(20) ? random.between(120, 260) : random.between(1, 7);
  for (std::u32string& row : canvas.rows) {
    if (at.x < std::ssize(row)) {
      row.insert(at.x + 1, copies,
                 &row == &canvas.rows[at.y] ? random.pick_from(straight_cells) : U' ');
    }
  }
}

void mutate_program(Random& random, Case& test_case) {
  Canvas canvas(test_case.program);
  const Position at{random.below(canvas.width()), random.below(canvas.height())};
  const int roll = random.below(100);
  if (roll < 3 || canvas.width() == 0) {
    draw_ring(random, true, canvas);
  } else if (roll < 8) {
    draw_ring(random, false, canvas);
  } else if (roll < 16) {
    stretch(random, at, canvas);
  } else if (roll < 60) {
    // A cell of the same kind mostly keeps the path.
    canvas.set(at, random.pick_from(may_turn(canvas.at(at)) ? U"R?!" : straight_cells));
  } else {
    mutate_grid(random, U"RR!!??;;+-.S  ", canvas);
  }
  test_case.program = canvas.text();
}

void cross_programs(Random& random, const Case& donor, Case& test_case) {
  const Canvas given(donor.program);
  Canvas canvas(test_case.program);
  if (random.one_in(2)) {
    splice_grids(random, given, canvas);
  } else {
    // The donor's commands on this program's path.
    for (int y = 0; y < canvas.height(); ++y) {
      for (int x = 0; x < std::ssize(canvas.rows[y]); ++x) {
        if (given.has({x, y}) && may_turn(given.at({x, y})) == may_turn(canvas.at({x, y}))) {
          canvas.rows[y][x] = given.at({x, y});
        }
      }
    }
  }
  test_case.program = canvas.text();
}

}  // namespace

const Toolkit& toolkit() {
  static const Toolkit tools{
      .language = &language(),
      .make_generator = [] { return vary_source_text(language(), make_generator()); },
      .mutate = mutate_program,
      .crossover = cross_programs,
      .alphabet = U" R;+-S?!.#",
      // Printable ones first, since some interpreters read a line of text.
      .input_alphabet = std::string_view("0@~U\x00\x7f\x80\xff", 8),
      .passes = passes(),
      .write_probe = write_probe,
  };
  return tools;
}

}  // namespace esodiff::clockwise
