#include "fuzz/brainfuck/dialects.hpp"

#include <array>
#include <string>

#include "fuzz/brainfuck/code.hpp"
#include "interpreters/brainfuck/language.hpp"

namespace esodiff::brainfuck {
namespace {
namespace dialect {

using code::add;
using code::go;
using code::repeated;

// Writes a byte unless the cell is 0, then another. It takes no time for a large value, and writes
// nothing past ASCII.
const std::string tell_zero = "[>+.>]>>>++.";

// Writes the cell in unary, for a value below 256.
const std::string count_down = ">+<[>.<-]>+.";

std::string past_largest_value(Random& random, bool may_be_long) {
  if (may_be_long && random.one_in(3)) {
    return add(256) + "[>" + add(256) + "<-]>" + tell_zero;
  }
  if (random.one_in(2)) {
    // Counting back from 256 tells a wide cell from a byte that saturates.
    const std::string back = '<' + add(16) + "[>" + add(-15) + "<-]>" + add(-random.below(14));
    return add(16) + "[>" + add(16) + "<-]>[" + back + ".[-]]+.";
  }
  const int extra = random.below(4);
  return add(256 + extra) + (random.one_in(2) ? add(-extra) + tell_zero : count_down);
}

std::string below_zero(Random& random) {
  const int depth = random.between(1, 4);
  return add(-depth) + (random.one_in(2) ? tell_zero : add(depth + random.between(1, 9)) + '.');
}

std::string past_end_of_input(Random& random, std::string& input) {
  input = repeated("a", random.below(3));
  const std::string text = repeated(",", std::ssize(input)) + add(random.between(1, 4));
  return text + repeated(",", random.between(1, 2)) + add(random.between(2, 5)) + '.';
}

std::string left_of_start(Random& random) {
  const int distance = random.between(1, 4);
  return "+." + go(-distance) + "++." + go(distance) + "+++.";
}

// A ring or a wall shows as a cell that is not 0 at the first visit.
std::string far_right(Random& random, bool may_be_long) {
  if (may_be_long && random.percent(60)) {
    return "+." + go(random.pick_from(std::array{30'000, 30'000, 30'000, 32'768, 65'536})) + "++.";
  }
  const int cells = may_be_long ? random.pick_from(std::array{256, 1024, 5000, 16'384}) : 256;
  return "+." + repeated(">+", cells + random.below(3)) + "+.";
}

std::string unmatched(Random& random, char bracket) {
  return std::string(random.one_in(2) ? "+.>" : "+.") + bracket + "++.";
}

std::string high_output(Random& random) {
  const int value = random.pick_from(std::array{128, 129, 160, 195, 233, 254, 255});
  return random.one_in(6) ? "+.--." : add(value) + '.' + (random.one_in(4) ? add(45) + '.' : "");
}

std::string high_input(Random& random, std::string& input) {
  input = random.pick_from(std::array{"\x80", "\xFF", "\xFF", "é", "é", "ÿ", "€", "\xE9"});
  input += "abc";
  return "+++," + (random.one_in(2) ? add(-100) + ".>,." : '+' + tell_zero + ",.");
}

std::string with_comment(std::string_view comment) {
  return "+." + std::string(comment) + "+.\n+.";
}

std::string deep_nest(Random& random, bool may_be_long) {
  const int depth = may_be_long ? random.pick_from(std::array{65, 101, 130, 260, 1030}) : 65;
  return "++" + repeated("[", depth) + ".-" + repeated("]", depth) + "+++.";
}

std::string about(std::size_t asked, Random& random, bool may_be_long, std::string& input) {
  switch (asked) {
    case question::CellWidth:
    case question::Overflow:
      return past_largest_value(random, may_be_long);
    case question::Underflow:
      return below_zero(random);
    case question::Eof:
      return past_end_of_input(random, input);
    case question::LeftEdge:
      return left_of_start(random);
    case question::TapeLength:
      return far_right(random, may_be_long);
    case question::Unopened:
      return unmatched(random, ']');
    case question::Unclosed:
      return unmatched(random, '[');
    case question::NulOutput:
      return random.pick_from(std::array{".+.", "+.-.+.", "+.>."});
    case question::HighOutput:
      return high_output(random);
    case question::NulInput:
      input = std::string(1, '\0') + "a";
      return "+++,++.,++.";
    case question::HighInput:
      return high_input(random, input);
    case question::Bang:
      input = "a";
      return random.one_in(2) ? with_comment("!") : ",.!b";
    case question::Hash:
      return with_comment("#");
    case question::Symbols:
      return with_comment(random.pick_from(std::array{"@", "$", "~", ";", ":", "//", "*", "%", "3",
                                                      "(", ")", "{", "\"", "\\", "=", "é", "\f"}));
    case question::EmptyProgram:
      return random.pick_from(std::array{"", "\n", " ", "no commands"});
    default:
      return deep_nest(random, may_be_long);
  }
}

}  // namespace dialect
}  // namespace

void ask_about_dialect(Random& random, bool may_be_long, Case& test_case) {
  const std::size_t asked = random.below(question::SizeCap);
  test_case.input.clear();
  test_case.program = dialect::about(asked, random, may_be_long, test_case.input);
  if (asked != question::EmptyProgram && random.percent(80)) {
    // Varies the place and what is written before, and leaves cell 0 at 0.
    const int value = random.between(1, 126);
    test_case.program.insert(0, code::add(value) + '.' + code::add(-value));
  }
}

}  // namespace esodiff::brainfuck
