// Digs a street network and places the car; a Trip chooses the commands along the car's way.
#include <algorithm>

#include "fuzz/streetcode/network.hpp"
#include "fuzz/streetcode/parts.hpp"
#include "fuzz/streetcode/trip.hpp"
#include "interpreters/streetcode/language.hpp"

namespace esodiff::streetcode {
namespace {

class StreetcodeGenerator final : public DraftingGenerator {
 public:
  StreetcodeGenerator() : DraftingGenerator(language()) {}

 private:
  enum class Layout : std::uint8_t {
    straight,
    winding,    // Bends and jogs.
    branching,  // Three-way junctions and dead ends.
    crossing,   // Round a four-way junction.
    island,
    counting,  // An island with a counted loop round it.
    avenue,    // Long enough to count to where a narrow number would wrap.
  };

  void plan(Random& random, Audience audience, DraftGoal& goal) override {
    using enum Layout;
    audience_ = audience;
    layout_ = random.one_in(is_external() ? 20 : 200)
                  ? avenue
                  : random.pick_from(std::array{straight, straight, winding, winding, branching,
                                                branching, branching, crossing, crossing, island,
                                                counting});
    is_near_miss_ = random.one_in(12);
    goal.to_print &= !is_near_miss_;
    goal_ = goal;
  }

  Forecast draft(Random& random, bool is_last, Case& test_case) override {
    const bool knows_all = test_case.readings.is(UnknownChar::error);
    Itinerary itinerary{
        .audience = audience_,
        .goal = goal_,
        .may_fail = !is_last && random.one_in(6),
        .unknown_share = random.one_in(knows_all ? 20 : 8) ? 15 : 0,
        .length = random.between(2, is_external() ? 30 : 14),
        .patience = is_external() ? 60 : 10,
    };
    if (!goal_.to_end && random.one_in(40)) {
      // A loop that reads may go on for long enough to be compiled.
      itinerary.most_characters = 60;
      itinerary.patience = 200;
    }
    if (layout_ == Layout::avenue) {
      itinerary.length = 0;
      itinerary.opening = script_avenue(random);
      return trip_.run(random, itinerary, lay_avenue(random), test_case);
    }
    const Position first_block = dig_streets(random);
    if (layout_ == Layout::counting) {
      script_loop(random, itinerary);
    }
    return trip_.run(random, itinerary, draw_streets(random, first_block), test_case);
  }

  // Returns a block near which the car should start.
  Position dig_streets(Random& random) {
    Position block = network_.reset();
    Heading heading = any_heading(random);
    int branches = is_external() ? random.below(3) : random.below(4) / 3;
    switch (layout_) {
      case Layout::winding:
        for (int left = random.between(2, 4); left > 0; --left) {
          block = network_.dig(block, heading, random.between(1, 4));
          heading = turned(heading, random.one_in(2) ? 1 : -1);
        }
        break;
      case Layout::branching:
        network_.dig(block, heading, random.between(1, 4));
        network_.dig(block, turned(heading, 1), random.between(1, 3));
        network_.dig(block, turned(heading, 2), random.between(1, 4));
        break;
      case Layout::crossing:
        for (int arm = 0; arm < 4; ++arm) {
          network_.dig(block, turned(heading, arm), random.between(1, 3));
        }
        break;
      case Layout::island:
      case Layout::counting: {
        const std::array sides{random.between(3, 4), random.between(3, 5)};
        for (int side = 0; side < 4; ++side) {
          block = network_.dig(block, turned(heading, side), sides[side % 2]);
        }
        network_.dig(block, turned(heading, 2), random.between(1, 3));
        break;
      }
      default:
        network_.dig(block, random.one_in(2) ? Heading::east : heading, random.below(10));
        branches = 0;
    }
    for (; branches > 0; --branches) {
      const Position from = network_.any_block(random);
      heading = any_heading(random);
      network_.dig(from, heading, random.between(1, 5));
    }
    return network_.any_block(random);
  }

  Driver draw_streets(Random& random, Position block) {
    const Position origin = network_.draw(random.percent(is_external() ? 85 : 35), sketch_);
    if (is_near_miss_ && random.one_in(2)) {
      // A niche, an alley, a way to the outside or a street too wide.
      for (int left = random.between(1, 6); left > 0; --left) {
        any_cell(random) = Sketch::undecided;
      }
    }
    map_.assign(sketch_);
    // Each block but the middle of a four-way junction has a lane.
    for (int tries = 0; tries < 16; ++tries, block = network_.any_block(random)) {
      const int corner = random.below(4);
      const Position cell{block.x - origin.x + corner % 2, block.y - origin.y + corner / 2};
      if (const std::optional<Driver> driver = Driver::starting_at(map_, cell)) {
        sketch_[cell] = 'C';
        return *driver;
      }
    }
    return {.at = {-1, -1}};
  }

  // A car that keeps its cell non-zero always comes back to its start. The `U` takes it to the
  // other lane, and so to a loop that leaves the opening out.
  void script_loop(Random& random, Itinerary& itinerary) const {
    static constexpr auto openings = std::to_array<std::string_view>({"IU", "IU", "^^U", "^^^U"});
    static constexpr auto bodies = std::to_array<std::string_view>({"~", "O~", "~=^_", "=^O_~"});
    const bool counts_up = random.one_in(5);
    itinerary.opening = counts_up ? "~~U" : random.pick_from(openings);
    itinerary.loop_body = counts_up ? "=^_^" : random.pick_from(bodies);
    itinerary.first_character = random.between(1, 6);
    if (random.one_in(is_external() ? 4 : 100)) {
      const bool is_huge = !is_external() && random.one_in(400);
      itinerary.first_character = (is_huge ? 65'536 : 256) + random.between(-1, 1);
    }
  }

  std::string_view script_avenue(Random& random) {
    const int bound = random.one_in(is_external() ? 50 : 1000)
                          ? 65'536
                          : random.pick_from(std::array{64, 128, 256, 256, 256});
    const int count = bound + random.between(-1, 1);
    switch (random.below(4)) {
      case 0:
        script_.assign(count, '^') += "O^O";
        break;
      case 1:
        script_.assign(count, '~').append(random.one_in(2) ? count + 1 : 0, '^') += 'O';
        break;
      default:
        script_.assign("^").append(count, '=').append("O^^O=O").append(count + 1, '_') += 'O';
    }
    return script_;
  }

  // There and back, or with room to spare.
  Driver lay_avenue(Random& random) {
    const int length = std::ssize(script_) / (random.one_in(4) ? 1 : 2) + 3;
    const bool is_upright = random.one_in(4);
    sketch_.reset(is_upright ? 2 : length, is_upright ? length : 2);
    map_.assign(sketch_);
    const Driver driver = is_upright ? Driver{{0, 0}, Heading::south} : Driver{{0, 1}};
    sketch_[driver.at] = 'C';
    return driver;
  }

  void finish(Random& random, Case& test_case) override {
    // An interpreter that takes another road should soon stop, and show that it did.
    fillers_.reset(random, is_external() ? " ;;;;;;OO^^" : "     ^^~~=_IOOU;");
    const bool scrambles_walls = random.one_in(10);
    for (char& cell : sketch_.cells()) {
      if (cell == Sketch::undecided) {
        cell = is_external() && random.one_in(4) ? ';' : fillers_.draw(random);
      } else if (cell == Trip::unknown) {
        cell = random.one_in(3) ? Sketch::odd_cell(random, audience_) : random.pick("#cuoi.*v0/");
      } else if (scrambles_walls && is_wall_cell(cell)) {
        cell = random.pick("+-|");
      }
    }
    if (is_near_miss_ && random.one_in(2)) {
      miss_narrowly(random);
    }
    if (!random.one_in(3)) {
      trim_rows();
    }
    const bool has_final_line_ending = random.one_in(2);
    sketch_.write(random, audience_, has_final_line_ending, test_case.program);
  }

  void miss_narrowly(Random& random) {
    const int kind = random.below(4);
    if (kind < 2) {
      std::ranges::replace(sketch_.cells(), 'C', random.pick(" c"));
    }
    if (kind == 3) {
      // Padding in the place of a wall.
      const std::span<char> row = sketch_.row(random.below(sketch_.height()));
      std::ranges::fill(row.last(random.between(1, 2)), Sketch::undecided);
    } else if (kind > 0) {
      any_cell(random) = 'C';
    }
  }

  // The last row stays whole if no other keeps the width.
  void trim_rows() {
    bool is_width_kept = false;
    for (int y = 0; y < sketch_.height(); ++y) {
      std::span<char> row = sketch_.row(y);
      is_width_kept |= row.back() != ' ';
      for (; !row.empty() && row.back() == ' ' && (is_width_kept || y + 1 < sketch_.height());
           row = row.first(row.size() - 1)) {
        row.back() = Sketch::undecided;
      }
    }
  }

  static Heading any_heading(Random& random) { return turned(Heading::east, random.below(4)); }
  char& any_cell(Random& random) { return sketch_.cells()[random.below(sketch_.cells().size())]; }
  [[nodiscard]] bool is_external() const { return audience_ == Audience::external; }

  StreetNetwork network_;
  Sketch sketch_;
  OpenCells map_;
  Trip trip_{sketch_, map_};
  Mix fillers_;
  std::string script_;
  Audience audience_ = Audience::engines;
  DraftGoal goal_;
  Layout layout_ = Layout::straight;
  bool is_near_miss_ = false;
};

class GeneratorByAudience final : public Generator {
 public:
  void generate(Random& random, Audience audience, Case& test_case) override {
    if (audience == Audience::rules) {
      plan_town(random, test_case);
    } else if (audience == Audience::engines || !random.one_in(3) ||
               !plan_flawed_town(random, test_case)) {
      drafting_.generate(random, audience, test_case);
    }
  }

 private:
  // A drafted network is small and tight, and so is in several gaps at once.
  bool plan_flawed_town(Random& random, Case& test_case) {
    constexpr std::uint64_t longest_budget = 1000;
    plan_town(random, test_case);
    if (test_case.max_steps > longest_budget) {
      return false;
    }
    flaw_town(random, test_case);
    return reference_.run(test_case).status != Status::limit;
  }

  Runner reference_{make_reference};
  StreetcodeGenerator drafting_;
};

}  // namespace

std::unique_ptr<Generator> make_generator() { return std::make_unique<GeneratorByAudience>(); }

}  // namespace esodiff::streetcode
