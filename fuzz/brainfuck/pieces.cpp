#include "fuzz/brainfuck/pieces.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "fuzz/brainfuck/code.hpp"

namespace esodiff::brainfuck {
namespace {
namespace piece {

using code::add;
using code::at;
using code::go;
using code::loop;
using code::repeated;

int sign(Random& random) { return random.one_in(2) ? 1 : -1; }

// Where a count that is kept in a few bits goes wrong.
int near_boundary(Random& random) {
  const int boundary = random.pick_from(std::array{16, 32, 64, 128, 128, 128, 256, 256, 256, 512});
  return boundary + random.between(-1, 2);
}

std::string any_of(Random& random, std::string_view commands, int most) {
  std::string text;
  for (int left = random.between(1, most); left > 0; --left) {
    text += random.pick(commands);
  }
  return text;
}

std::string additions(Random& random) {
  const int amount = random.one_in(3) ? random.between(1, 9) : near_boundary(random);
  switch (random.below(6)) {
    case 0:
      return add(-amount);
    case 1:
      return add(amount) + "><" + add(random.below(3) - amount);
    case 2:
      return add(amount) + at(1, "+") + add(random.below(3) - amount);
    case 3:
      return "+++" + any_of(random, "++-", 8);
    default:
      return add(amount);
  }
}

std::string moves(Random& random) {
  if (random.one_in(3)) {
    return "+>>" + any_of(random, ">>><<", 8) + "++";
  }
  const int distance = random.one_in(2) ? random.pick_from(std::array{127, 128, 129, 200, 250, 257})
                                        : random.between(2, 40);
  return "+" + go(distance) + "++" + go(-random.between(distance - 2, distance)) + "+++";
}

// Work at offsets, which an optimizer does without moving the pointer, and may reorder.
std::string straight_line(Random& random) {
  std::string text = ">+";
  for (int left = random.between(2, 7); left > 0; --left) {
    text += random.pick_from(std::array{">+", ">++", "<+", "+.", "+..", ",", ",,", ",.", "+,", ",-",
                                        "[-]", "[-]+", ">,<", ">+.<", "+[-]", ">[-]<"});
  }
  return text;
}

// What spoils a loop for folding. It goes where the pointer is at the counter.
std::string near_miss(Random& random, int offset) {
  switch (random.below(8)) {
    case 0:
      return ".";
    case 1:
      return at(offset, "+.");
    case 2:
      return at(offset, ",");
    case 3:
      return at(offset, "[-]");
    case 4:
      return at(offset, "[-]++");
    case 5:
      return at(offset, "+[->+<]");
    case 6:
      return "[-]+";
    default:
      return at(offset, "");
  }
}

// Gives the counter a value from which it comes to 0.
std::string counter_for(Random& random, int step, int laps) {
  if (std::abs(step) % 2 == 1 && random.one_in(8)) {
    return ",";  // No optimizer knows it beforehand.
  }
  if (std::abs(step) % 2 == 1 && random.one_in(10)) {
    return add(random.one_in(2) ? random.between(126, 130) : -step * random.between(-2, 2));
  }
  return add(-step * laps);
}

// Clear, move, copy and multiply loops, with any step.
std::string counted_loop(Random& random) {
  const int step = random.pick_from(std::array{-1, -1, -1, -1, -1, -1, 1, 1, -2, -2, -3, -4, 2, 3});
  const int laps = random.one_in(8) ? 0 : random.between(1, 6);
  const bool is_plain = random.one_in(3);
  std::vector<std::string> body{random.one_in(10) ? add(step - 1) + "+" : add(step)};
  std::string setup;
  int leftmost = 0;
  for (int left = random.pick_from(std::array{0, 1, 1, 1, 1, 2, 2, 3, 5}); left > 0; --left) {
    const int distance = random.one_in(16) ? random.between(8, 135) : random.between(1, 3);
    const int offset = distance * sign(random);
    const int size = random.one_in(16) ? near_boundary(random) : random.between(1, 5);
    const int factor = is_plain ? 1 : random.one_in(3) ? -size : size;
    const int held = random.below(4) + (factor < 0 && size < 8 ? size * laps : 0);
    setup += held != 0 && laps != 0 ? at(offset, add(held)) : "";
    body.push_back(at(offset, add(factor)));
    leftmost = std::min(leftmost, offset);
  }
  if (random.one_in(4)) {
    body.push_back(near_miss(random, random.between(1, 3)));
  }
  if (random.one_in(12)) {
    body.front() = add(step - 1);
    body.emplace_back("+");
  }
  std::swap(body.front(), body[random.below(body.size())]);
  std::string text;
  for (const std::string& part : body) {
    // As a person would write it, without going back to the counter between two cells.
    for (const char command : part) {
      if (!text.empty() && command == (text.back() == '<' ? '>' : text.back() == '>' ? '<' : 0)) {
        text.pop_back();
      } else {
        text += command;
      }
    }
  }
  const std::string counter =
      laps == 0 ? "" : go(-leftmost) + setup + counter_for(random, step, laps);
  return counter + loop(text) + (random.one_in(4) ? add(random.between(1, 3)) : "");
}

std::string clear_loop(Random& random) {
  const int amount = random.between(1, 5);
  const std::string cleared = random.pick_from(
      std::array{add(amount) + "[-]", add(amount) + "[-]", add(-amount) + "[+]",
                 add(2 * amount) + "[--]", add(amount) + "[[-]]", add(amount) + "[-][-]",
                 std::string(",[-]"), add(amount) + "[>+<[-]]", add(amount) + "[-]>[-]<"});
  return cleared + add(random.below(3));
}

// Lays a trail of cells that are not 0, and runs along it.
std::string scan(Random& random) {
  const int stride = random.pick_from(std::array{1, 1, 1, 1, 2, 2, 3, 4, 9});
  const int length = random.one_in(8) ? random.between(15, 70) / stride : random.below(5);
  const int way = sign(random);
  std::string text = go(stride);
  for (int cell = 0; cell < stride * length; ++cell) {
    text += add(cell % stride == 0 ? random.between(1, 2) : random.below(2)) + '>';
  }
  text += go(way > 0 ? -stride * length : -stride);
  const std::string stride_on = go(way * stride);
  if (random.percent(70)) {
    return text + loop(stride_on) + "+++";
  }
  return text +
         loop(random.pick_from(std::array{
             '-' + stride_on, '+' + stride_on, '.' + stride_on, stride_on + "><", "[-]" + stride_on,
             go(way) + '+' + go(way * stride - way) + '-', "[->+<]" + stride_on})) +
         "+++";
}

std::string reading_loop(Random& random) {
  const std::string next = ',' + add(-sentinel);
  switch (random.below(3)) {
    case 0:
      return next + loop(random.pick_from(std::array{".", ">+<", ">"}) + next);
    case 1:
      return "+[>+<" + next + ']';
    default:
      const int laps = random.between(1, 4);
      return add(laps) + random.pick_from(std::array{"[>,.<-]", "[->,<]", "[>,[->+<]<-]"});
  }
}

std::string nest(Random& random) {
  const int depth = random.one_in(2) ? random.between(2, 3) : random.between(9, 64);
  if (depth > 3) {
    return random.one_in(2) ? repeated("+[>", depth) + "+." + repeated("<-]", depth)
                            : "++" + repeated("[", depth) + ".-" + repeated("]", depth);
  }
  std::string text = random.pick_from(std::array{"+", "+.", "++[->+<]", "[-]+", "+>++<"});
  for (int level = 0; level < depth; ++level) {
    const int laps = random.between(1, 3);
    text = add(laps) + loop(random.one_in(2) ? '-' + at(1, text) : at(1, text) + '-');
  }
  return text;
}

// Its jumps are long also when runs are folded.
std::string long_loop(Random& random) {
  const std::string body = repeated(">+>+<-<", random.between(37, 60)) + ".-";
  return add(random.below(3)) + loop(body);
}

// It is skipped, so it may point past the start of the tape.
std::string skipped_leftward_loop(Random& random) {
  const std::string before = random.pick_from(std::array{"", "", "+[-]", "+>"});
  const int distance = random.one_in(4) ? random.between(4, 300) : random.between(1, 3);
  return before + loop('-' + at(-distance, add(random.between(1, 2))));
}

std::string soup(Random& random, int depth) {
  std::string text;
  for (int left = random.between(1, 4); left > 0; --left) {
    text += depth < 3 && random.one_in(3) ? loop(soup(random, depth + 1))
                                          : any_of(random, "+++--->><<.,", 4);
  }
  return text;
}

// A loop that is never entered, or whose counter an optimizer may wrongly think it knows.
std::string dead_loop(Random& random) {
  const std::string before = random.pick_from(
      std::array{"", "", "+[-]", "+[-]+", "+[-]>+", ">+<[-]>", "+[-],", "+[->+<]>", "+-"});
  if (random.one_in(3)) {
    return skipped_leftward_loop(random);
  }
  if (random.one_in(3)) {
    return before + loop(soup(random, 1));
  }
  return before + random.pick_from(std::array{"[]", "[>+<]", "[.[-]]", "[[-]>+<]", "[->+<]",
                                              "[[.]+.]", "[<]", "[,.]"});
}

}  // namespace piece
}  // namespace

std::string random_piece(Random& random) {
  using namespace piece;
  constexpr auto any_soup = +[](Random& chance) { return ">+" + soup(chance, 0); };
  constexpr std::array kinds{counted_loop, counted_loop, counted_loop,  counted_loop,  counted_loop,
                             counted_loop, counted_loop, counted_loop,  scan,          scan,
                             scan,         additions,    additions,     additions,     moves,
                             moves,        clear_loop,   straight_line, straight_line, reading_loop,
                             nest,         nest,         dead_loop,     dead_loop,     any_soup};
  return random.one_in(40) ? long_loop(random) : random.pick_from(kinds)(random);
}

}  // namespace esodiff::brainfuck
