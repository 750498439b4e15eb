#include "fuzz/grid_mutations.hpp"
#include "fuzz/plusorminus2/parts.hpp"
#include "fuzz/source_variety.hpp"
#include "interpreters/plusorminus2/language.hpp"

namespace esodiff::plusorminus2 {
namespace {

constexpr std::u32string_view likely_cells = U"++++----||>>VV<^";

// Inserts the same number of cells in every row, so that formatting keeps them.
void insert_runs(Random& random, int x, Canvas& canvas) {
  const int copies = random.one_in(10) ? random.between(120, 260) : random.between(1, 9);
  for (std::u32string& row : canvas.rows) {
    if (x <= std::ssize(row)) {
      row.insert(x, copies, random.one_in(3) ? U'-' : U'+');
    }
  }
}

void draw_loop(Random& random, Position near, Canvas& canvas) {
  const Position far{near.x + random.between(2, 5), near.y + 1};
  for (int x = near.x; x < far.x; ++x) {
    canvas.set({x, near.y}, random.pick("+-|"));
    canvas.set({x, far.y}, random.pick("+-<"));
  }
  canvas.set(near, U'>');
  canvas.set({far.x, near.y}, U'V');
  canvas.set(far, U'<');
  canvas.set({near.x, far.y}, U'^');
  canvas.pad(U'-');
}

void mutate_program(Random& random, Case& test_case) {
  Canvas canvas(test_case.program);
  const Position at{random.below(canvas.width()), random.below(canvas.height())};
  const int roll = random.below(100);
  if (roll < 5 || canvas.width() == 0) {
    draw_loop(random, at, canvas);
  } else if (roll < 12) {
    insert_runs(random, at.x, canvas);
  } else if (roll < 17) {
    canvas.pad(random.pick_from(likely_cells));
  } else if (roll < 22) {
    canvas.rows[at.y] += random.one_in(2) ? odd_cell(random) : U' ';
  } else {
    mutate_grid(random, random.one_in(10) ? U" ." : likely_cells, canvas);
  }
  test_case.program = canvas.text();
}

void cross_programs(Random& random, const Case& donor, Case& test_case) {
  Canvas canvas(test_case.program);
  splice_grids(random, Canvas(donor.program), canvas);
  if (!random.one_in(4)) {
    canvas.pad(U'-');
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
      // A space is no blank here: it is a fault, and it changes the formatting.
      .alphabet = U">+-V<^|. ",
      .input_alphabet = "0",
      .passes = passes(),
      .write_probe = write_probe,
  };
  return tools;
}

}  // namespace esodiff::plusorminus2
