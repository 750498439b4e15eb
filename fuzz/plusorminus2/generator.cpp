// Lays the formatted rectangle down along the path of the PC; margins.hpp then adds what formatting
// cuts off.
#include <algorithm>

#include "fuzz/drafting.hpp"
#include "fuzz/plusorminus2/margins.hpp"
#include "fuzz/plusorminus2/parts.hpp"
#include "interpreters/plusorminus2/language.hpp"

namespace esodiff::plusorminus2 {
namespace {

// In the order of Heading.
constexpr std::string_view arrows = ">V<^";

enum class Shape : std::uint8_t {
  maze,        // Turns anywhere, and crosses and rejoins its path.
  loop,        // Starts with a counted loop.
  serpentine,  // Long straight runs, mostly of one command.
};

class PlusOrMinusGenerator final : public DraftingGenerator {
 public:
  PlusOrMinusGenerator() : DraftingGenerator(language()) {}

 private:
  void plan(Random& random, Audience audience, DraftGoal& goal) override {
    audience_ = audience;
    may_vanish_ = audience != Audience::rules && random.one_in(30);
    goal.to_print &= !may_vanish_;
    const int roll = random.below(100);
    const bool is_for_rules = audience == Audience::rules;
    goal.to_print |= is_for_rules;
    if (roll < (is_for_rules ? 65 : 72)) {
      shape_ = Shape::maze;
    } else {
      shape_ = roll < (is_for_rules ? 82 : 96) ? Shape::loop : Shape::serpentine;
    }
  }

  Forecast draft(Random& random, bool /*is_last*/, Case& test_case) override {
    test_case.input.clear();
    if (random.one_in(50)) {
      test_case.input = "unread";
    }
    // '>' stands for the arrow that keeps the heading.
    commands_.reset(random, "+++++----||>");
    turn_share_ = random.between(5, 40);
    fault_share_ = random.one_in(audience_ == Audience::rules ? 4 : 10) ? 10 : 0;
    homing_share_ = random.one_in(4) ? 60 : 0;
    cells_wanted_ = random.between(3, 30);
    // Enough for a short loop to take the accumulator all the way round.
    std::uint64_t most_steps = audience_ != Audience::engines || random.one_in(25) ? 3000 : 70;
    switch (shape_) {
      case Shape::maze: {
        const int width = random.between(1, 9);
        sketch_.reset(width, random.between(1, 7));
        break;
      }
      case Shape::loop:
        most_steps += stamp_loop(random);
        break;
      case Shape::serpentine:
        most_steps += stamp_serpentine(random);
        break;
    }
    return walk(random, most_steps);
  }

  void finish(Random& random, Case& test_case) override {
    fillers_.reset(random, "++--||><^V  ..");
    const bool may_cut = audience_ != Audience::rules && random.one_in(20);
    for (int y = 0; y < sketch_.height(); ++y) {
      for (int x = 0; x < sketch_.width(); ++x) {
        char& cell = sketch_[{x, y}];
        if (cell == Sketch::undecided) {
          cell = fillers_.draw(random);
        }
        // White space on the far edges would shrink the rectangle.
        if (cell == ' ' && !may_cut && (x + 1 == sketch_.width() || y + 1 == sketch_.height())) {
          cell = '.';
        }
      }
    }
    const bool has_margins = random.percent(audience_ == Audience::engines ? 30 : 40);
    if (has_margins) {
      add_margins(random, audience_, test_case.readings, sketch_, page_);
    }
    const bool has_final_line_ending =
        may_vanish_ || (test_case.readings.is(FinalNewline::ends_row) && random.one_in(5));
    (has_margins ? page_ : sketch_)
        .write(random, audience_, has_final_line_ending, test_case.program);
  }

  // Counts up along the first row, then round a loop that is left downwards through its lower row:
  //   +++>--|V
  //      ^<<+<
  // Returns about how many steps that takes.
  int stamp_loop(Random& random) {
    const int count = random.one_in(30) ? random.below(70) : random.below(7);
    const int body = random.between(2, 5);
    const int test = count + body + 1;
    const int width = test + random.between(2, 4);
    sketch_.reset(width, random.between(2, 5));
    std::ranges::fill(sketch_.row(0).first(count), '+');
    // Mostly one down a lap; any other stride wraps, or never meets zero.
    const bool is_regular = !random.one_in(5);
    for (int x = count + 1; x < test; ++x) {
      const bool counts = x <= count + 2;
      sketch_[{x, 0}] = is_regular ? (counts ? '-' : '>') : random.pick("++-->");
      sketch_[{x, 1}] = is_regular ? '<' : random.pick("++-<");
    }
    sketch_[{count, 0}] = '>';
    sketch_[{count, 1}] = '^';
    sketch_[{test, 0}] = '|';
    sketch_[{test, 1}] = '+';
    // Or back along the same row.
    sketch_[{test + 1, 0}] = audience_ == Audience::rules && random.one_in(3) ? '<' : 'V';
    sketch_[{test + 1, 1}] = '<';
    return count * 2 * (body + 3);
  }

  // Returns its length.
  int stamp_serpentine(Random& random) {
    const int length = random.pick_from(std::array{16, 32, 64, 128, 256}) + random.between(-2, 6);
    const int lanes = random.between(1, std::max(2, 400 / length));
    const bool is_upright = random.one_in(3);
    sketch_.reset(is_upright ? lanes : length, is_upright ? length : lanes);
    const std::string_view turns = is_upright ? "V^>" : "><V";
    const char usual = random.pick("+++-");
    const int gap = random.pick_from(std::array{4, 30, 300});
    int until_gap = random.below(gap);
    for (int lane = 0; lane < lanes; ++lane) {
      for (int along = 0; along < length; ++along) {
        const int across = lane % 2 == 0 ? along : length - 1 - along;
        char& cell = sketch_[is_upright ? Position{lane, across} : Position{across, lane}];
        if (along == 0) {
          cell = turns[lane % 2];
        } else if (along + 1 == length && lane + 1 < lanes) {
          cell = turns[2];
        } else if (along + 3 >= length && lane + 1 == lanes) {
          cell = random.pick("--|");
        } else if (until_gap-- == 0) {
          until_gap = random.below(gap);
        } else {
          cell = usual;
        }
      }
    }
    if (random.one_in(4)) {
      // Any stray character in a run, for engines that compare a word of cells at once.
      const int cell = random.below(sketch_.cells().size());
      sketch_.cells()[cell] = static_cast<char>(random.between('!', '~'));
    }
    turn_share_ = 0;
    fault_share_ = 0;
    return length * lanes;
  }

  Forecast walk(Random& random, std::uint64_t most_steps) {
    Forecast forecast;
    Position at;
    Heading heading = Heading::east;
    std::uint8_t accumulator = 0;
    while (!forecast.ends && forecast.steps < most_steps) {
      ++forecast.steps;
      char& cell = sketch_[at];
      if (cell == Sketch::undecided) {
        cell = choose(random, at, heading, accumulator);
      }
      switch (cell) {
        case '+':
          ++accumulator;
          break;
        case '-':
          --accumulator;
          forecast.prints = true;
          break;
        case '|':
          heading = accumulator == 0 ? Heading::south : heading;
          break;
        default: {
          const auto* arrow = std::ranges::find(arrows, cell);
          forecast.ends = arrow == arrows.end();
          heading = turned(Heading::east, arrow - arrows.begin());
        }
      }
      at = moved(at, heading);
      forecast.ends = forecast.ends || !sketch_.contains(at);
    }
    return forecast;
  }

  char choose(Random& random, Position at, Heading heading, std::uint8_t accumulator) {
    if (fault_share_ != 0 && random.percent(fault_share_)) {
      return audience_ != Audience::rules && random.one_in(3) ? Sketch::odd_cell(random, audience_)
                                                              : random.pick("   vvv.,_#!");
    }
    const bool stays = --cells_wanted_ > 0 && turn_share_ != 0;
    if (random.percent(turn_share_) || (stays && !sketch_.contains(moved(at, heading)))) {
      const int side = random.one_in(2) ? 1 : 3;
      for (const int turns : {random.one_in(12) ? 2 : side, 4 - side}) {
        const Heading way = turned(heading, turns);
        if (!stays || sketch_.contains(moved(at, way))) {
          return arrows[static_cast<int>(way)];
        }
      }
    }
    if (homing_share_ != 0 && random.percent(homing_share_)) {
      return accumulator == 0 ? random.pick("|-") : "-+"[accumulator / 128];
    }
    const char command = commands_.draw(random);
    return command == '>' ? arrows[static_cast<int>(heading)] : command;
  }

  Sketch sketch_;
  Sketch page_;
  Mix commands_;
  Mix fillers_;
  Audience audience_ = Audience::engines;
  Shape shape_ = Shape::maze;
  bool may_vanish_ = false;  // Has a final line ending, even where that cuts it to nothing.
  int turn_share_ = 0;       // Percentages, of the cells laid.
  int fault_share_ = 0;
  int homing_share_ = 0;  // Brings the accumulator to zero, and tests it there.
  int cells_wanted_ = 0;  // The PC is steered off the edges until so many more are laid.
};

}  // namespace

std::unique_ptr<Generator> make_generator() { return std::make_unique<PlusOrMinusGenerator>(); }

}  // namespace esodiff::plusorminus2
