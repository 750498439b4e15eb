#include "fuzz/clockwise/rule_cases.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "fuzz/canvas.hpp"
#include "fuzz/clockwise/parts.hpp"
#include "fuzz/clockwise/spiral.hpp"
#include "interpreters/clockwise/language.hpp"

namespace esodiff::clockwise {
namespace {

// Characters that code for text tends to lose.
constexpr std::string_view fragile_characters{"\0\n\r \t\x7f\x01", 7};

std::size_t bits_to_complete(std::size_t written) {
  return (bits_in_character - written % bits_in_character) % bits_in_character;
}

// A list of commands, with the accumulator that it leaves.
class Drill {
 public:
  // In a list of commands: a test that lets the PC pass, and one that waits for a corner.
  static constexpr char passing_test = '=';
  static constexpr char turning_test = '^';

  Drill(Random& random, const Case& test_case) : random_(&random), readings_(test_case.readings) {
    const int padded = readings_.is(InputBits::eight) ? 8 : bits_in_character;
    for (const unsigned char byte : test_case.input) {
      const int least = readings_.is(InputBits::unpadded) ? 1 : padded;
      for (int bit = std::max<int>(least, std::bit_width(byte)) - 1; bit >= 0; --bit) {
        input_bits_.push_back(byte >> bit & 1);
      }
    }
  }

  void add(char command) {
    const bool may_test = !readings_.is(QuestionTurns::accumulator) || (accumulator_ & 3) == 1;
    const char test = may_test ? '?' : 'R';
    const char passed = accumulator_ == 0 ? '?' : '!';
    steps_.push_back({command == passing_test ? passed : command, accumulator_ == 0 ? '!' : test});
    if (command == '+' || command == '-') {
      accumulator_ += command == '+' ? 1 : -1;
    } else if (command == 'S') {
      accumulator_ = 0;
    } else if (command == '.') {
      const int bit = input_bits_[bits_read_++ % input_bits_.size()];
      const bool by_magnitude = accumulator_ < 0 && readings_.is(NegativeLsb::magnitude);
      accumulator_ = by_magnitude ? -((-accumulator_ & ~1) | bit) : (accumulator_ & ~1) | bit;
    } else if (command == ';') {
      ++bits_written_;
    }
  }

  void add(std::string_view commands) {
    for (const char command : commands) {
      add(command);
    }
  }

  // Runs each of the commands with the accumulator at `value`. The low bit shows in the output,
  // and the others only in a test.
  void work_at(int value, std::string_view commands) {
    for (const char command : commands) {
      count_to(value);
      add(command);
      add(command == '.' ? ";=" : ";");
    }
    count_to(value);
  }

  void return_to_zero(bool by_counting) {
    if (by_counting) {
      count_to(0);
    } else {
      add('S');
    }
    add(random_->one_in(3) ? "^;" : "=;");
  }

  void write_text(int length) {
    complete_character();
    for (int at = 0; at < length; ++at) {
      const bool is_fragile = random_->one_in(at == 0 || at + 1 == length ? 2 : 8);
      const int character = is_fragile ? random_->pick(fragile_characters) : random_->below(128);
      for (int shift = bits_in_character - 1; shift >= 0; --shift) {
        if ((character >> shift & 1) != (accumulator_ & 1)) {
          add(random_->pick("+-"));
        }
        add(';');
      }
    }
  }

  // All of the input, and then its start again.
  void copy_input() {
    for (std::size_t left = input_bits_.size() + random_->between(3, 16); left > 0; --left) {
      add(random_->one_in(16) ? "..;" : ".;");
    }
  }

  void complete_character() { add(std::string(bits_to_complete(bits_written_), ';')); }

  // Gives the number of steps that the program takes, or a few more.
  std::size_t lay_out(std::string& program) {
    bits_written_ += readings_.is(HomeCell::executed) && steps_.front().command == ';' ? 1 : 0;
    complete_character();
    const int side = static_cast<int>(std::sqrt(steps_.size()));
    int height = std::max(2, random_->between(side * 2 / 3, side + 2));
    for (int width = static_cast<int>(steps_.size()) / height + 2;; width += 1 + width / 32) {
      // Only more rows give more corners, and each turning test needs one.
      height = std::max(height, width / 3);
      Spiral spiral(width, height, std::min(width, height) / 2);
      if (lay_on(spiral)) {
        program = spiral.text();
        return program.size();
      }
    }
  }

 private:
  struct Step {
    char command;
    char corner;  // What turns the PC just before it.
  };

  void count_to(int value) {
    while (accumulator_ != value) {
      add(accumulator_ < value ? '+' : '-');
    }
  }

  bool lay_on(Spiral& spiral) {
    auto next = steps_.begin();
    for (const auto& [cell, is_corner] : spiral.stops()) {
      if (next == steps_.end()) {
        spiral.set(cell, is_corner ? 'R' : ' ');
      } else if (is_corner) {
        const bool is_awaited = next->command == turning_test;
        spiral.set(cell, random_->percent(is_awaited ? 70 : 50) ? next->corner : 'R');
        next += is_awaited ? 1 : 0;
      } else if (next->command != turning_test) {
        spiral.set(cell, next++->command);
      }
    }
    return next == steps_.end();
  }

  Random* random_;
  Readings readings_;
  std::vector<int> input_bits_;
  std::vector<Step> steps_;
  std::size_t bits_read_ = 0;
  std::size_t bits_written_ = 0;
  int accumulator_ = 0;
};

// At most one a case: it takes as many cells as its value.
void drill_at_bound(Random& random, Drill& drill) {
  constexpr int widest = 65'536;
  static constexpr std::array bounds{16, 127, 127, 128, 128, 129, 255, 255, 256, 256, 256, 257};
  const int size = random.one_in(40) ? random.pick_from(std::array{widest, widest, widest, 1024})
                                     : random.pick_from(bounds);
  const int value = random.one_in(3) ? -size : size;
  drill.work_at(value, size == widest ? "^=;+-....^^" : "^=");
  for (int left = random.between(2, 6); left > 0; --left) {
    drill.work_at(value, std::string(1, random.pick(";+-...")));
  }
  if (!random.one_in(4)) {
    drill.return_to_zero(size != widest && random.one_in(2));
  }
}

void drill_near_zero(Random& random, Drill& drill) {
  const int value = random.one_in(4) ? random.between(-9, 9) : random.between(-2, 2);
  for (int left = random.between(1, 4); left > 0; --left) {
    drill.work_at(value, std::string(1, random.pick(";+-..==^ ")));
  }
  drill.return_to_zero(random.one_in(2));
}

}  // namespace

std::string plain_input(Random& random, const Readings& readings) {
  const bool is_printable = random.percent(80);
  // A Walk counts seven bits for each character.
  const char least = readings.is(InputBits::unpadded) && random.percent(70) ? '@' : ' ';
  std::string input(random.one_in(12) ? random.between(4, 24) : random.between(1, 3), ' ');
  for (char& byte : input) {
    if (is_printable) {
      byte = static_cast<char>(random.between(least, '~'));
    } else {
      byte =
          random.one_in(2) ? random.pick(fragile_characters) : static_cast<char>(random.below(128));
    }
  }
  return input;
}

Forecast draft_drill(Random& random, Case& test_case) {
  test_case.input = plain_input(random, test_case.readings);
  Drill drill(random, test_case);
  for (int left = random.between(1, 4); left > 0; --left) {
    const int roll = random.below(4);
    if (roll == 0) {
      drill.write_text(random.one_in(40) ? random.between(130, 300) : random.between(1, 4));
    } else if (roll == 1) {
      drill.copy_input();
    } else {
      drill_near_zero(random, drill);
    }
  }
  if (random.percent(60)) {
    drill_at_bound(random, drill);
  }
  if (random.one_in(3)) {
    drill.write_text(random.between(1, 2));
  }
  return {.steps = drill.lay_out(test_case.program), .ends = true, .prints = true};
}

// The loop goes round while the character's code is odd.
Forecast draft_long_copy(Random& random, Case& test_case) {
  const std::string top = "S?S" + echo_commands(test_case.readings) + "?R";
  test_case.program = top + "\n R" + std::string(top.size() - 4, ' ') + "RS\nR" +
                      std::string(top.size() - 2, ' ') + "R";
  static constexpr std::array lengths{40, 40, 70, 70, 127, 128, 129, 255, 256, 257, 300};
  const char least = test_case.readings.is(InputBits::unpadded) ? '@' : ' ';
  test_case.input.resize(random.one_in(30) ? 1100 : random.pick_from(lengths));
  for (char& byte : test_case.input) {
    byte = static_cast<char>(random.between(least, '}') | 1);
  }
  test_case.input.back() ^= 1;
  if (random.one_in(2)) {
    // One more character, on the way home: the first one again.
    const std::string echo = echo_commands(test_case.readings);
    test_case.program.replace(test_case.program.size() - 1 - echo.size(), echo.size(),
                              std::string(echo.rbegin(), echo.rend()));
  }
  return {.steps = 2 * top.size() * (test_case.input.size() + 1), .ends = true, .prints = true};
}

void close_gaps(Runner& reference, Case& test_case) {
  Case dropping = test_case;
  dropping.readings.choose(PartialChar::dropped);
  const std::size_t missing = bits_to_complete(reference.run(dropping).state.leftover_bits.size());
  Canvas canvas(test_case.program);
  for (std::u32string& row : canvas.rows) {
    // The PC passes the first row's second cell only once, at the start.
    row.insert(std::min<std::size_t>(row.size(), 1), missing,
               &row == canvas.rows.data() ? U';' : U' ');
    if (row.empty() || row.back() == U' ') {
      row += U';';
    }
  }
  test_case.program = canvas.text();
}

}  // namespace esodiff::clockwise
