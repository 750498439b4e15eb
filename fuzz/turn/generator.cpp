// Chooses a grid, its PCs and where they meet; a Walk lays the rest down.
#include <algorithm>

#include "fuzz/turn/extremes.hpp"
#include "fuzz/turn/motifs.hpp"
#include "fuzz/turn/parts.hpp"
#include "interpreters/turn/language.hpp"

namespace esodiff::turn {
namespace {

enum class Shape : std::uint8_t {
  tiny,      // Dense with PCs; too small to write a byte.
  corridor,  // PCs fly along it.
  track,     // One PC shuttles between two walls while the input lasts.
  chamber,   // PCs bounce about inside walls.
  field,     // Longer than a machine word, with many PCs.
  filter,    // A clock sends PCs down a line for ever, so that states recur over a long input.
  extreme,   // See extremes.hpp.
};

std::string as_digits(std::string_view bytes, const Readings& readings) {
  std::string digits;
  for (const char byte : bytes) {
    for (int place = 0; place < 8; ++place) {
      digits += "01"[byte >> (readings.is(BitOrder::lsb) ? place : 7 - place) & 1];
    }
  }
  return digits;
}

class TurnGenerator final : public DraftingGenerator {
 public:
  TurnGenerator() : DraftingGenerator(language()) {}

 private:
  void plan(Random& random, Audience audience, DraftGoal& goal) override {
    audience_ = audience;
    const int roll = random.below(100);
    if (audience == Audience::rules) {
      plan_for_rules(random, roll, goal);
      return;
    }
    // In process a field costs as much as thirty other cases.
    if (random.one_in(audience == Audience::engines ? 400 : 40)) {
      shape_ = Shape::field;
    } else if (roll < (audience == Audience::engines ? 28 : 14)) {
      shape_ = Shape::tiny;
      goal = {.to_end = audience == Audience::external, .to_print = false};
    } else if (roll < 60) {
      shape_ = Shape::corridor;
    } else {
      shape_ = roll < 74 ? Shape::track : Shape::chamber;
    }
    if (audience == Audience::engines && random.one_in(125)) {
      shape_ = Shape::filter;
      goal = {.to_end = false, .to_print = false, .to_go_on = true};
    }
    has_meeting_ =
        random.percent(shape_ == Shape::tiny || audience == Audience::external ? 50 : 20);
  }

  void plan_for_rules(Random& random, int roll, DraftGoal& goal) {
    goal.to_print = true;
    if (roll < 20) {
      shape_ = roll < 17 ? Shape::extreme : Shape::field;
    } else if (roll < 42) {
      shape_ = roll < 33 ? Shape::corridor : Shape::track;
    } else {
      shape_ = Shape::chamber;
    }
    has_meeting_ = random.percent(65);
  }

  Forecast draft(Random& random, bool is_last, Case& test_case) override {
    if (shape_ == Shape::extreme) {
      return build_extreme(random, test_case);
    }
    const Shape shape =
        is_last && shape_ != Shape::field && shape_ != Shape::filter ? Shape::corridor : shape_;
    Forecast forecast = draft_shape(random, shape, test_case);
    if (audience_ == Audience::rules) {
      // Bits that fill no byte are in a gap.
      const auto is_whole = [&] { return forecast.prints && walk_.bits_written() % 8 == 0; };
      for (int left = 40; left > 0 && !(forecast.ends && is_whole()); --left) {
        forecast = draft_shape(random, shape, test_case);
      }
      forecast.prints = is_whole();
    }
    return forecast;
  }

  Forecast draft_shape(Random& random, Shape shape, Case& test_case) {
    choose_input(random, test_case.input);
    choose_size(random, shape);
    walk_.clear();
    if (shape == Shape::filter) {
      lay_clock(sketch_, walk_);
    } else {
      start_pcs(random, shape);
    }
    if (audience_ != Audience::rules && random.one_in(5)) {
      shorten_rows(random);
    }
    Forecast forecast = walk_.run(random, steering_for(random, shape), test_case);
    if (shape == Shape::filter && !forecast.ends) {
      forecast.steps += random.below(6000) / forecast.step_cost;
    }
    return forecast;
  }

  void finish(Random& random, Case& test_case) override {
    if (test_case.readings.is(InputForm::digits)) {
      test_case.input = as_digits(test_case.input, test_case.readings);
    }
    if (shape_ == Shape::extreme) {
      return;
    }
    fillers_.reset(random, "....####/\\-|NZ+O");
    const char blank = random.pick(" .");
    const int odd_share = random.one_in(audience_ == Audience::engines ? 10 : 4) ? 30 : 0;
    for (char& cell : sketch_.cells()) {
      if (cell == Sketch::undecided) {
        cell = fillers_.draw(random);
      }
      if (cell == '.') {
        cell = blank;
      } else if (cell == padding) {
        cell = Sketch::undecided;
      } else if (cell == wall && odd_share != 0 && random.percent(odd_share)) {
        cell = odd_wall(random);
      }
    }
    // Spaces at the end of a row are in a gap.
    for (int y = 0; audience_ == Audience::rules && y < sketch_.height(); ++y) {
      char& last = sketch_.row(y).back();
      last = last == ' ' ? '.' : last;
    }
    const bool has_final_line_ending = random.one_in(2);
    sketch_.write(random, audience_, has_final_line_ending, test_case.program);
  }

  char odd_wall(Random& random) const {
    if (audience_ == Audience::rules) {
      return random.pick(random.one_in(2) ? "Vonz" : "!\"$%&'()*,019:;=?@AMPXY[]_`ax{}~");
    }
    return random.one_in(3) ? random.pick("Vonz01X_*,=") : Sketch::odd_cell(random, audience_);
  }

  void choose_input(Random& random, std::string& input) const {
    if (audience_ == Audience::rules) {
      input.resize(random.pick_from(std::array{0, 1, 1, 2, 3, 6}));
      choose_telling_bytes(random, input);
      return;
    }
    input.resize(shape_ == Shape::filter || random.one_in(30)
                     ? random.below(random.one_in(4) ? 40 : 12)
                     : random.pick_from(std::array{0, 1, 1, 1, 2, 3}));
    const bool is_regular = random.one_in(6);
    for (char& byte : input) {
      byte = static_cast<char>(is_regular ? 0xFF * random.below(2) : random.below(256));
    }
  }

  void choose_size(Random& random, Shape shape) {
    int length = 0;
    int breadth = 0;
    switch (shape) {
      case Shape::tiny:
        length = random.between(2, 8);
        breadth = random.between(1, length > 5 ? 2 : 4);
        break;
      case Shape::corridor:
        length = random.between(13, 20);
        breadth = random.between(1, 3);
        break;
      case Shape::track:
        length = random.between(6, 11);
        breadth = 3;
        break;
      case Shape::chamber:
        length = random.between(6, 10);
        breadth = random.between(4, 7);
        break;
      case Shape::filter:
        length = random.between(6, 12);
        breadth = random.between(4, 5);
        break;
      case Shape::field:
      case Shape::extreme:
        length = (random.one_in(6) ? 128 : 64) + random.between(-2, 6);
        breadth = random.one_in(40) ? random.between(62, 68) : random.between(1, 6);
        break;
    }
    if (random.one_in(audience_ == Audience::rules ? 2 : 3)) {
      std::swap(length, breadth);
    }
    sketch_.reset(length, breadth);
  }

  Position anywhere(Random& random) const {
    return {random.below(sketch_.width()), random.below(sketch_.height())};
  }

  Heading lengthwise(Random& random) const {
    return turned(sketch_.width() >= sketch_.height() ? Heading::east : Heading::south,
                  random.one_in(2) ? 0 : 2);
  }

  // On the edge behind a PC with this heading, and off the corners where there is room.
  Position entrance(Random& random, Heading heading) const {
    const auto inner = [&](int size) {
      return size < 3 ? random.below(size) : random.between(1, size - 2);
    };
    if (is_horizontal(heading)) {
      return {heading == Heading::east ? 0 : sketch_.width() - 1, inner(sketch_.height())};
    }
    return {inner(sketch_.width()), heading == Heading::south ? 0 : sketch_.height() - 1};
  }

  void start_pcs(Random& random, Shape shape) {
    if (has_meeting_) {
      lay_meeting(random, sketch_, walk_);
    }
    int others = random.pick_from(std::array{0, 0, 0, 0, 1, 1, 2, 4});
    if (shape == Shape::field) {
      others = random.below(random.one_in(10) ? sketch_.cells().size() / 4 : 16);
    }
    if (shape != Shape::tiny || !has_meeting_) {
      // Across a track, so that the read which bends the PC is a write once it runs along.
      const Heading heading = turned(lengthwise(random), shape == Shape::track ? 1 : 0);
      walk_.start(entrance(random, heading), heading);
    }
    for (; others > 0; --others) {
      const Heading heading = turned(lengthwise(random), random.one_in(3) ? 1 : 0);
      walk_.start(anywhere(random), heading);
    }
  }

  void shorten_rows(Random& random) {
    const int full_row = random.below(sketch_.height());
    for (int y = 0; y < sketch_.height(); ++y) {
      const std::span<char> row = sketch_.row(y);
      const int length =
          y == full_row || random.percent(60) ? sketch_.width() : random.below(row.size());
      for (int x = sketch_.width() - 1; x >= length && row[x] == Sketch::undecided; --x) {
        row[x] = padding;
      }
    }
  }

  Steering steering_for(Random& random, Shape shape) const {
    Steering steering{.write_share = random.between(45, 75),
                      .read_share = random.pick_from(std::array{0, 30, 60, 90}),
                      .most_moves = audience_ == Audience::engines ? 90 : 600};
    switch (shape) {
      case Shape::tiny:
        steering.write_share = random.between(20, 60);
        steering.wall_share = random.below(25);
        steering.most_moves /= 2;
        break;
      case Shape::corridor:
        steering.write_share += 10;
        break;
      case Shape::track:
        steering.read_share = 90;
        steering.write_share -= 15;
        steering.bits_wanted = random.between(8, 24);
        break;
      case Shape::chamber:
        steering.wall_share = random.below(10);
        steering.bits_wanted = random.between(8, 12);
        break;
      case Shape::filter:
        steering.read_share = 80;
        steering.write_share = random.one_in(3) ? 0 : 40;
        steering.wall_share = random.below(15);
        break;
      case Shape::field:
      case Shape::extreme:
        steering.write_share = random.between(5, 50);
        steering.wall_share = random.below(4);
        steering.bits_wanted = random.below(80);
        steering.most_moves *= 6;
        break;
    }
    return steering;
  }

  Sketch sketch_;
  Walk walk_{sketch_};
  Mix fillers_;
  Audience audience_ = Audience::engines;
  Shape shape_ = Shape::tiny;
  bool has_meeting_ = false;
};

}  // namespace

std::unique_ptr<Generator> make_generator() { return std::make_unique<TurnGenerator>(); }

}  // namespace esodiff::turn
