#include "fuzz/turn/extremes.hpp"

#include <algorithm>
#include <array>

#include "fuzz/turn/symmetry.hpp"
#include "interpreters/turn/language.hpp"

namespace esodiff::turn {
namespace {

// A 1 goes back by the upper way and a 0 by the lower; the end of the input goes to the wall.
constexpr std::string_view copying_loop =
    "........#.\n"
    ".#........\n"
    "....#.....\n"
    ">/.|./ZN|#\n"
    "..#.......\n"
    "...#......\n"
    "........#.";
constexpr int steps_to_copy_a_byte = 8 * 20;

// One PC, which writes the bytes on its way east.
std::string writing_row(std::string_view bytes, const Readings& readings) {
  std::string row = ">/";
  bool held = false;
  for (const char byte : bytes) {
    for (int place = 0; place < 8; ++place) {
      const bool bit = (byte >> (readings.is(BitOrder::lsb) ? place : 7 - place) & 1) != 0;
      row += bit == held ? "N" : "|N";
      held = bit;
    }
  }
  return row;
}

// The PC of the row goes straight through a wall, and is bent in a cell that has walls all round.
// Whichever way it might get out, it would write more.
std::string with_trap(Random& random, std::string row) {
  row += std::ranges::count(row, '|') % 2 == 0 ? "\\#" : "/#";
  const std::string margin(row.size(), '.');
  const std::string rest(10, '.');
  row += random.pick("|/\\");
  row += "#NNNNNNNN.";
  for (const char cell : std::string_view("#ZZZZZZZZ")) {
    const std::string line = (margin + cell).append(rest);
    row.insert(0, line + '\n').append(1, '\n').append(line);
  }
  return row;
}

// Up to three PCs write to one `O` at once, and a fourth then shows what it holds.
std::string gathering(Random& random) {
  const bool is_agreed = random.percent(60);
  const int usual = random.below(2);
  const auto mirror = [&](std::string_view by_bit) {
    return is_agreed ? by_bit[usual] : random.pick(by_bit);
  };
  std::string text = "...v\n...";
  text += mirror("\\/.");
  text += "\n>..O";
  text += mirror("/\\.");
  text += "<NNNNNNNN/NNNNNNNN\n...";
  text += mirror("\\/.");
  Canvas canvas(text + "\n...^");
  canvas.pad(U'.');
  return canvas.text();
}

}  // namespace

void choose_telling_bytes(Random& random, std::string& bytes) {
  constexpr std::string_view boundaries("\x00\x01\n\r\x1a\x7f\x80\xff", 8);
  const int kind = random.below(4);
  for (char& byte : bytes) {
    if (kind < 2) {
      byte = static_cast<char>(random.between(' ', '~'));
    } else {
      byte = kind == 2 ? random.pick(boundaries) : static_cast<char>(random.below(256));
    }
  }
}

Forecast build_extreme(Random& random, Case& test_case) {
  const int large = random.pick_from(std::array{66, 130, 260, 300});
  std::string bytes(random.between(1, 4), '\0');
  choose_telling_bytes(random, bytes);
  std::string text = writing_row(bytes, test_case.readings);
  std::size_t steps = text.size();
  test_case.input.clear();
  if (const int kind = random.below(9); kind < 2) {  // A long way.
    text.insert(random.between(1, 2), large, '.');
    steps += large;
  } else if (kind == 2) {  // Many PCs, of which one writes.
    const std::string idle = '>' + std::string(text.size() - 1, '.') + '\n';
    for (int pc = 0; pc < large; ++pc) {
      text.insert(0, idle);
    }
  } else if (kind < 5) {
    text = with_trap(random, text);
  } else if (kind == 5) {
    text = gathering(random);
  } else {  // Input, and now and then so much that the run is long.
    test_case.input.resize(random.one_in(12) ? large * 3 / 2 : random.between(2, 8));
    choose_telling_bytes(random, test_case.input);
    text = copying_loop;
    steps = steps_to_copy_a_byte * (test_case.input.size() + 1);
  }
  Canvas canvas(text);
  for (int turns = random.below(4); turns > 0; --turns) {
    canvas = quarter_turned(canvas);
  }
  test_case.program = canvas.text();
  return {.steps = steps, .ends = true, .prints = true};
}

}  // namespace esodiff::turn
