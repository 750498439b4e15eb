// Chooses a grid, an input and how to steer; a Walk lays the path down.
#include <algorithm>

#include "fuzz/clockwise/orbit.hpp"
#include "fuzz/clockwise/parts.hpp"
#include "fuzz/clockwise/rule_cases.hpp"
#include "fuzz/clockwise/walk.hpp"
#include "interpreters/clockwise/language.hpp"

namespace esodiff::clockwise {
namespace {

enum class Shape : std::uint8_t {
  tiny,     // Too small to write a character, unless it loops.
  ring,     // Once round the edge.
  reader,   // A ring that reads all its input, and then the start of it again.
  maze,     // Turns anywhere, and crosses and rejoins its path.
  loops,    // Counted, driven by input, or one inside the other.
  counter,  // Counts to where a narrow accumulator would wrap.
  orbit,    // Never comes home, so that leaps are used again and cycles are skipped.
  drill,    // These two are drafted whole, without a Walk.
  long_copy,
};

class ClockwiseGenerator final : public DraftingGenerator {
 public:
  ClockwiseGenerator() : DraftingGenerator(language()) {}

 private:
  static constexpr std::array rule_shapes{Shape::drill, Shape::drill, Shape::drill, Shape::drill,
                                          Shape::drill, Shape::maze,  Shape::maze,  Shape::loops,
                                          Shape::loops, Shape::ring};

  void plan(Random& random, Audience audience, DraftGoal& goal) override {
    audience_ = audience;
    is_blank_ = audience == Audience::external && random.one_in(50);
    goal.to_print = goal.to_print && !is_blank_;
    const int roll = random.below(100);
    if (audience == Audience::rules) {
      shape_ = roll < 3 ? Shape::long_copy : random.pick_from(rule_shapes);
      is_starved_ = false;
      return;
    }
    if (roll < 12) {
      shape_ = Shape::tiny;
      goal.to_print = false;
    } else if (roll < 24 && audience == Audience::engines) {
      shape_ = Shape::orbit;
      goal = {.to_end = false, .to_print = false, .to_go_on = true};
    } else if (roll < 44) {
      shape_ = roll < 40 ? Shape::ring : Shape::reader;
    } else if (roll < 84) {
      shape_ = Shape::maze;
    } else {
      shape_ = roll < (audience == Audience::engines ? 99 : 98) ? Shape::loops : Shape::counter;
    }
    is_starved_ = random.one_in(50);
    goal.to_print &= !is_starved_;
  }

  Forecast draft(Random& random, bool is_last, Case& test_case) override {
    const Forecast forecast = shape_ == Shape::drill       ? draft_drill(random, test_case)
                              : shape_ == Shape::long_copy ? draft_long_copy(random, test_case)
                                                           : draft_walk(random, is_last, test_case);
    steps_ = forecast.steps;
    return forecast;
  }

  Forecast draft_walk(Random& random, bool is_last, Case& test_case) {
    choose_input(random, test_case);
    const Readings& readings = test_case.readings;
    const bool has_bits = !test_case.input.empty() || readings.is(EmptyInput::zero);
    Steering steering{
        .write_share = random.one_in(16) ? 0 : random.between(25, 55),
        .unknown_share = random.one_in(readings.is(UnknownChar::nop) ? 8 : 16) ? 20 : 0,
        .may_read = has_bits || is_starved_,
        .may_leave = random.one_in(readings.is(Edge::error) ? 14 : 4),
        .most_steps = audience_ == Audience::engines ? 90U : 1000U,
    };
    if (audience_ == Audience::rules) {
      steering.unknown_share = 0;
      steering.may_leave = false;
    }
    if (shape_ == Shape::orbit) {
      return draft_orbit(random, steering, test_case);
    }
    lay_out(random, is_last && shape_ != Shape::counter ? Shape::ring : shape_, steering);
    return walk_.run(random, steering, test_case);
  }

  Forecast draft_orbit(Random& random, Steering steering, Case& test_case) {
    steering.write_share = random.one_in(3) ? 20 : 0;
    steering.read_share = steering.may_read && random.one_in(3) ? 25 : 0;
    steering.unknown_share = 0;
    steering.may_leave = true;
    steering.most_steps = 60;
    if (test_case.readings.is(Edge::wrap) && !random.one_in(4)) {
      stamp_torus(random, steering.may_read, sketch_);
    } else if (random.one_in(6)) {
      stamp_tide(random, sketch_, test_case.input);
    } else if (random.one_in(5)) {
      steering.loop_share = 40;
      stamp_orbit(random, {random.between(12, 30), 4}, 0, sketch_);
    } else {
      const Position far{random.between(2, 9), random.between(1, 3)};
      stamp_orbit(random, far, random.pick_from(std::array{0, 0, 1, 2}), sketch_);
    }
    Forecast forecast = walk_.run(random, steering, test_case);
    if (!forecast.ends) {
      const int most_steps = 32 << random.below(8);
      forecast.steps += random.below(most_steps);
    }
    return forecast;
  }

  void lay_out(Random& random, Shape shape, Steering& steering) {
    int length = 0;
    int breadth = 0;
    switch (shape) {
      case Shape::tiny:
        length = random.between(1, 5);
        breadth = random.between(1, 4);
        steering.turn_share = random.below(40);
        break;
      case Shape::ring:
      case Shape::orbit:
      case Shape::drill:
      case Shape::long_copy:
        length = random.between(7, 15);
        breadth = random.between(2, 4);
        break;
      case Shape::reader:
        length = random.between(14, 28);
        breadth = random.between(2, 4);
        steering.read_share = steering.may_read ? 55 : 0;
        steering.write_share = 75;
        break;
      case Shape::maze:
        length = random.between(6, 11);
        breadth = random.between(4, 8);
        steering.turn_share = random.between(5, 30);
        break;
      case Shape::loops:
        length = random.one_in(40) ? random.between(24, 70) : random.between(11, 22);
        breadth = random.between(3, 5);
        steering.loop_share = 40;
        steering.most_steps += length * length;
        break;
      case Shape::counter:
        steering.charge =
            random.one_in(400) ? 65'536 : random.pick_from(std::array{128, 256, 256, 256, 257});
        length = static_cast<int>(steering.charge / 2) + random.between(10, 16);
        breadth = random.between(2, 3);
        steering.most_steps += 3 * steering.charge;
        steering.charge *= random.one_in(2) ? 1 : -1;
        break;
    }
    if (random.one_in(4)) {
      std::swap(length, breadth);
    }
    sketch_.reset(length, breadth);
  }

  void finish(Random& random, Case& test_case) override {
    if (shape_ != Shape::drill && shape_ != Shape::long_copy) {
      fill_sketch(random, test_case);
    } else if (random.one_in(2)) {
      test_case.program += '\n';
    }
    if (audience_ == Audience::rules) {
      test_case.max_steps = 2 * steps_;
      close_gaps(reference_, test_case);
    } else if (is_blank_) {
      test_case.program = random.pick_from(std::array{"", "", "\n", " \n"});
    }
  }

  void fill_sketch(Random& random, Case& test_case) {
    const bool avoids_gaps = audience_ == Audience::rules;
    fillers_.reset(random, avoids_gaps ? "      RR!!??+-.;S" : "      RR!!??+-.;S#");
    const bool is_sparse = random.one_in(2);
    const bool is_ragged = random.one_in(3);
    // A space that the PC crosses may become padding, where padding is on the grid.
    const bool trims_path =
        !avoids_gaps && (test_case.readings.is(ShortRows::padded) || random.one_in(3));
    for (int y = 0; y < sketch_.height(); ++y) {
      std::span<char> row = sketch_.row(y);
      while (is_ragged && !row.empty() &&
             (row.back() == Sketch::undecided || (trims_path && row.back() == ' '))) {
        row.back() = Sketch::undecided;
        row = row.first(row.size() - 1);
      }
      for (char& cell : row) {
        if (cell == Sketch::undecided) {
          cell = is_sparse ? ' ' : fillers_.draw(random);
        }
        if (cell == unknown) {
          cell = random.one_in(4) ? Sketch::odd_cell(random, audience_) : random.pick("#rs,:L0>");
        }
      }
    }
    const bool has_final_line_ending = random.one_in(2);
    sketch_.write(random, audience_, has_final_line_ending, test_case.program);
  }

  void choose_input(Random& random, Case& test_case) const {
    static constexpr auto wide =
        std::to_array<std::string_view>({"\u00e9", "\u00ff", "\u20ac", "\U0001F422"});
    std::string& input = test_case.input;
    if (audience_ == Audience::rules) {
      input = plain_input(random, test_case.readings);
      return;
    }
    input.clear();
    if (is_starved_) {
      return;
    }
    const bool is_text = random.percent(audience_ == Audience::external ? 93 : 40);
    const bool is_ascii = random.percent(92);
    const int length =
        random.one_in(30) ? random.below(24) : random.pick_from(std::array{0, 1, 1, 1, 1, 2, 2, 3});
    for (int count = 0; count < length; ++count) {
      if (!is_text) {
        input += static_cast<char>(random.one_in(4) ? 0xFF * random.below(2) : random.below(256));
      } else if (is_ascii || (count > 0 && random.one_in(2))) {
        input += static_cast<char>(random.between(' ', '~'));
      } else {
        input += random.pick_from(wide);
      }
    }
  }

  Sketch sketch_;
  Walk walk_{sketch_};
  Mix fillers_;
  Runner reference_{make_reference};
  std::uint64_t steps_ = 0;  // Of the last draft.
  Audience audience_ = Audience::engines;
  Shape shape_ = Shape::ring;
  bool is_blank_ = false;
  bool is_starved_ = false;  // Has no input, and may read all the same.
};

}  // namespace

std::unique_ptr<Generator> make_generator() { return std::make_unique<ClockwiseGenerator>(); }

}  // namespace esodiff::clockwise
