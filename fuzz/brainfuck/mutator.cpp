// Edits that nearly always leave the brackets matched.
#include <array>

#include "fuzz/brainfuck/code.hpp"
#include "fuzz/brainfuck/parts.hpp"
#include "fuzz/brainfuck/pieces.hpp"

namespace esodiff::brainfuck {
namespace {

struct Stretch {
  std::size_t start;
  std::size_t length;
};

// Up to `most` bytes and the rest of a loop that they enter, so that no pair of brackets is parted.
Stretch whole_stretch(Random& random, std::string_view text, int most) {
  const std::size_t start = code::boundary(text, random.below(text.size()));
  const std::size_t wanted = code::boundary(text, start + random.between(1, most));
  std::size_t end = start;
  for (int depth = 0; end < text.size() && (end < wanted || depth > 0); ++end) {
    if (text[end] == ']' && depth-- == 0) {
      break;
    }
    depth += text[end] == '[' ? 1 : 0;
  }
  return {start, end - start};
}

}  // namespace

void mutate_program(Random& random, Case& test_case) {
  constexpr std::string_view plain = "++-->><<.,";
  std::string& text = test_case.program;
  const auto [start, length] = whole_stretch(random, text, random.one_in(4) ? 12 : 1);
  const int roll = random.below(100);
  if (roll < 25) {
    text.insert(start, 1, random.pick(plain));
  } else if (roll < 40) {
    text.replace(start, length, 1, random.pick(plain));
  } else if (roll < 55) {
    text.erase(start, length);
  } else if (roll < 63) {
    text.insert(start, text.substr(start, length));
  } else if (roll < 70) {
    text.replace(start, length, code::loop(text.substr(start, length)));
  } else if (roll < 75) {
    if (const std::vector<code::Brackets> loops = code::loops_in(text); !loops.empty()) {
      const auto [open, close] = random.pick_from(loops);
      text.erase(close, 1).erase(open, 1);
    }
  } else if (roll < 80) {
    const int copies = random.one_in(4) ? random.between(120, 260) : random.between(2, 9);
    text.insert(start, copies, random.pick("+-><"));
  } else if (roll < 94) {
    text.insert(start, random_piece(random));
  } else {
    text.insert(start,
                random.pick_from(std::array{" ", "\n", "\r\n", "x", "é", "!", "#", "[", "]"}));
  }
}

void cross_programs(Random& random, const Case& donor, Case& test_case) {
  const Stretch given = whole_stretch(random, donor.program, 40);
  const Stretch lost = whole_stretch(random, test_case.program, 10);
  test_case.program.replace(lost.start, random.one_in(2) ? lost.length : 0, donor.program,
                            given.start, given.length);
}

}  // namespace esodiff::brainfuck
