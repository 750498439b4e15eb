// Programs are rows of pieces. For another interpreter the reference tries each piece, and the
// program goes on to write out the tape that it leaves.
#include <algorithm>
#include <array>
#include <map>

#include "fuzz/brainfuck/code.hpp"
#include "fuzz/brainfuck/dialects.hpp"
#include "fuzz/brainfuck/parts.hpp"
#include "fuzz/brainfuck/pieces.hpp"
#include "interpreters/brainfuck/language.hpp"
#include "oracles/foresight.hpp"

namespace esodiff::brainfuck {
namespace {

class PieceGenerator final : public Generator {
  void generate(Random& random, Audience audience, Case& test_case) override {
    test_case.program.clear();
    test_case.max_steps = Case::usual_budget;
    if (audience == Audience::engines) {
      write_untried(random, test_case);
    } else if (audience == Audience::external && random.percent(70)) {
      ask_about_dialect(random, true, test_case);
    } else {
      write_clear_of_gaps(random, test_case);
    }
  }

  static void write_untried(Random& random, Case& test_case) {
    if (random.one_in(12)) {
      ask_about_dialect(random, false, test_case);
    } else {
      fill_input(random, random.below(12), random.one_in(2) ? 0 : 256, test_case);
      test_case.program = code::go(random.below(3));
      for (int left = random.pick_from(std::array{1, 1, 1, 2, 2, 4}); left > 0; --left) {
        test_case.program += random_piece(random);
        test_case.program += random.pick_from(std::array{"", ".", ".>", ".>>>>", ".>.>.>.>"});
      }
      if (random.one_in(8)) {
        test_case.program = "+[" + test_case.program + random.pick_from(std::array{"]", "+]"});
      }
      if (random.one_in(8)) {
        add_comments(random, test_case.program);
      }
    }
    // A small budget ends inside a folded loop.
    test_case.max_steps = random.between(1, random.one_in(16) ? 4000 : 500);
  }

  void write_clear_of_gaps(Random& random, Case& test_case) {
    constexpr int ample_input = 40;
    constexpr std::uint64_t most_steps = 6000;
    fill_input(random, ample_input, random.one_in(4) ? 128 : 0, test_case);
    test_case.max_steps = most_steps;
    tape_.clear();
    pointer_ = 0;
    consumed_ = 0;
    int wanted = random.pick_from(std::array{1, 1, 2, 2, 3, 5});
    for (int tries = 0; wanted > 0 && tries < 20; ++tries) {
      const bool wants_room = !tape_.empty() && random.percent(70);
      const std::string approach = wants_room ? code::go(tape_.rbegin()->first + 1 - pointer_) : "";
      if (try_adding(approach + random_piece(random), test_case) && --wanted > 0 &&
          random.one_in(2)) {
        try_adding(tape_writer(test_case.readings), test_case);
      }
    }
    test_case.max_steps = Case::usual_budget;
    try_adding(tape_writer(test_case.readings), test_case);
    test_case.input.resize(consumed_ + (consumed_ != 0 ? random.below(2) : 0), 'a');
    if (random.one_in(5)) {
      add_comments(random, test_case.program);
    }
  }

  // Keeps `text` if the program then halts without reaching a gap.
  bool try_adding(const std::string& text, Case& test_case) {
    test_case.program += text;
    const Foresight& seen = foreseer_.run(test_case);
    if (seen.outcome.status != Status::halted || (seen.consulted & gaps_).any()) {
      test_case.program.resize(test_case.program.size() - text.size());
      return false;
    }
    tape_.clear();
    for (const auto [address, value] : seen.outcome.state.memory) {
      tape_[address] = value;
    }
    pointer_ = seen.outcome.state.registers.front();
    consumed_ = seen.outcome.input_consumed;
    return true;
  }

  // Writes the cells near the pointer and near those in use, each brought into 1 to 127 first.
  [[nodiscard]] std::string tape_writer(const Readings& readings) const {
    constexpr std::size_t most_cells = 24;
    constexpr std::int64_t last_safe_cell = 255;
    std::map<std::int64_t, std::int64_t> shown = tape_;
    shown.emplace(pointer_, 0);
    for (const auto& [address, value] : std::map(shown)) {
      shown.emplace(std::max<std::int64_t>(address - 1, 0), 0);
      shown.emplace(std::min(address + 1, last_safe_cell), 0);
    }
    while (shown.size() > most_cells) {
      const bool is_first_further =
          pointer_ - shown.begin()->first > shown.rbegin()->first - pointer_;
      shown.erase(is_first_further ? shown.begin() : std::prev(shown.end()));
    }
    std::string text;
    std::int64_t at = pointer_;
    for (const auto& [address, value] : shown) {
      if (const std::int64_t change = change_to_ascii(value, readings); std::abs(change) < 600) {
        text += code::go(address - at) + code::add(change) + '.';
        at = address;
      }
    }
    return text;
  }

  static std::int64_t change_to_ascii(std::int64_t value, const Readings& readings) {
    if (value < 128) {
      return value == 0 ? 1 : 0;
    }
    const int bits = readings.is(CellWidth::bits8) ? 8 : readings.is(CellWidth::bits16) ? 16 : 32;
    const std::int64_t upward = (std::int64_t{1} << bits) + 1 - value;
    return readings.is(Overflow::wrap) && upward < value - 127 ? upward : 127 - value;
  }

  // Bytes below `bound`, and 0 only if that is 256. A bound of 0 gives printable ones.
  static void fill_input(Random& random, int length, int bound, Case& test_case) {
    test_case.input.resize(length);
    for (char& byte : test_case.input) {
      const int any =
          bound == 0 ? random.between('!', '~') : random.between(bound < 256, bound - 1);
      const int edge = bound == 256 ? random.pick_from(std::array{0, 1, 128, 255})
                                    : random.pick_from(std::array{1, 9, 10, 13, 32, 127});
      byte = static_cast<char>(random.one_in(5)                 ? sentinel
                               : bound != 0 && random.one_in(3) ? edge
                                                                : any);
    }
  }

  static void add_comments(Random& random, std::string& program) {
    for (int left = random.between(1, 5); left > 0; --left) {
      const std::size_t place = random.below(program.size() + 1);
      program.insert(place,
                     random.pick_from(std::array{" ", " ", "\n", "\n", "\n\n", "\t", "x", "Note"}));
    }
  }

  Foreseer foreseer_{language()};
  QuestionSet gaps_ = gaps_of(language());
  // After the program so far.
  std::map<std::int64_t, std::int64_t> tape_;
  std::int64_t pointer_ = 0;
  std::uint64_t consumed_ = 0;
};

}  // namespace

std::unique_ptr<Generator> make_generator() { return std::make_unique<PieceGenerator>(); }

}  // namespace esodiff::brainfuck
