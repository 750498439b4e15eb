#include <array>

#include "fuzz/grid_mutations.hpp"
#include "fuzz/source_variety.hpp"
#include "fuzz/turn/parts.hpp"
#include "fuzz/turn/symmetry.hpp"
#include "interpreters/turn/language.hpp"

namespace esodiff::turn {
namespace {

// Pieces that take several lucky edits to arise: writers, a copier, meetings on an `O`, forks.
constexpr auto phrases = std::to_array<std::u32string_view>({
    U">/NN|NN|NNNN",
    U">ZN",
    U"Z/N",
    U"N>/O/<N",
    U"N>\\O.<N",
    U">>\\ON",
    U"#|NZ\\N#",
    U">\\++",
    U"NNNN",
});

void stamp_phrase(Random& random, Canvas& canvas) {
  Canvas phrase;
  phrase.rows.emplace_back(random.pick_from(phrases));
  for (int turns = random.below(4); turns > 0; --turns) {
    phrase = quarter_turned(phrase);
  }
  const Position corner{random.below(canvas.width()), random.below(canvas.height())};
  for (int y = 0; y < phrase.height(); ++y) {
    for (int x = 0; x < phrase.width(); ++x) {
      canvas.set({corner.x + x, corner.y + y}, phrase.at({x, y}));
    }
  }
}

void wall_in(Canvas& canvas) {
  canvas.pad();
  for (std::u32string& row : canvas.rows) {
    row.insert(0, 1, U'#').push_back(U'#');
  }
  const std::u32string wall(canvas.width(), U'#');
  canvas.rows.insert(canvas.rows.begin(), wall);
  canvas.rows.push_back(wall);
}

void mutate_program(Random& random, Case& test_case) {
  Canvas canvas(test_case.program);
  const int roll = random.below(100);
  if (roll < 10 || test_case.program.find_first_of("><^v") == std::string::npos) {
    stamp_phrase(random, canvas);
  } else if (roll < 14) {
    canvas = quarter_turned(canvas);
  } else if (roll < 16) {
    wall_in(canvas);
  } else {
    mutate_grid(random, U" .###//\\\\-|NNNZZZ++OOO><^v", canvas);
  }
  test_case.program = canvas.text();
}

void cross_programs(Random& random, const Case& donor, Case& test_case) {
  const Canvas given(donor.program);
  Canvas canvas(test_case.program);
  splice_grids(random, random.one_in(4) ? quarter_turned(given) : given, canvas);
  test_case.program = canvas.text();
}

}  // namespace

const Toolkit& toolkit() {
  static const Toolkit tools{
      .language = &language(),
      .make_generator = [] { return vary_source_text(language(), make_generator()); },
      .mutate = mutate_program,
      .crossover = cross_programs,
      .alphabet = U".#>v<^/\\|-NZ+O",
      .input_alphabet = std::string_view("\x00\xff\x80\x01\x55", 5),
      .passes = passes(),
      .write_probe = write_probe,
  };
  return tools;
}

}  // namespace esodiff::turn
