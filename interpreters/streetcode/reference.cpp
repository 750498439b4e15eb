// Streetcode's reference engine: one function a rule, in the order of docs/languages/streetcode.md.
#include <array>
#include <optional>

#include "interpreters/streetcode/groundwork.hpp"

namespace esodiff::streetcode {
namespace {

using reference::ahead;
using reference::turned;

class Reference final : public Groundwork {
  // The roads out of the car's block, from the driver's left.
  struct Roads {
    std::array<int, 3> turns{straight};
    int count = 0;
  };

  void start() override {
    if (load_town()) {
      set_off();
      empty_memory();
    }
  }

  void set_off() {
    if (!follower_ && !applies(RuleId::start, at_, on_heading())) {
      turn_round();
    }
  }

  void empty_memory() { cell() = fresh_cell_ = applies(RuleId::empty_memory, at_) ? 0 : 1; }

  [[gnu::flatten]] void step() override {
    const char32_t command = command_under_car();
    const std::int64_t before = earlier_value_ = cell();
    execute(command);
    if (!is_running()) {
      return;
    }
    if (follower_) [[unlikely]] {
      follow_wall(command, before);
    } else if (command != U'U' || !u_turn()) {
      drive(before);
    }
  }

  void execute(char32_t command) {
    switch (command) {
      case U'^':
        return increment();
      case U'~':
        return decrement();
      case U'=':
        return next_cell();
      case U'_':
        return previous_cell();
      case U'I':
        return read();
      case U'O':
        return write();
      case U';':
        return stop();
      case U'U':
        return;
      case U' ':
        return pass_over(RuleId::space);
      case U'C':
        return steps() > 1 ? pass_over(RuleId::start_cell) : void();
      default:
        if (const char32_t meaning = meaning_of_unlisted(command); meaning != U'C') {
          execute(meaning);
        }
    }
  }

  void increment() { cell() += applies(RuleId::increment, at_, on_value(cell())) ? 1 : 0; }

  void decrement() { cell() -= applies(RuleId::decrement, at_, on_value(cell())) ? 1 : 0; }

  void next_cell() {
    limits::memory.check(pointer_ + 2);
    if (applies(RuleId::next_cell, at_, on_pointer()) && ++pointer_ == memory_.size()) {
      memory_.push_back(fresh_cell_);
    }
  }

  void previous_cell() {
    if (pointer_ > 0) {
      pointer_ -= applies(RuleId::previous_cell, at_, on_pointer()) ? 1 : 0;
    } else if (consult(PointerUnderflow::error, at_)) {
      fail(at_, cause::pointer_underflow);
    }
  }

  void read() {
    const std::optional<int> character = read_character();
    if (character && applies(RuleId::input, at_, on_value(*character))) {
      cell() = *character;
    }
  }

  void write() {
    if (applies(RuleId::output, at_, on_value(cell()))) {
      write_character(cell());
    }
  }

  void stop() {
    if (applies(RuleId::halt, at_, on_heading())) {
      halt();
    }
  }

  void pass_over(RuleId rule) {
    if (!applies(rule, at_)) {
      fail(at_, cause::unknown_command);
    }
  }

  bool u_turn() {
    const bool turns = applies(RuleId::u_turn, at_, on_heading());
    if (turns) {
      turn_round();
    }
    return turns;
  }

  void drive(std::int64_t before) {
    if (owes_left_turn_) {
      heading_ = turned(heading_, left);
      advance(straight);
    } else if (!is_open(1, 0) || !is_open(1, -1)) {
      dead_end();
    } else if (const Roads roads = roads_ahead(); roads.count > 1) {
      take(junction(roads, before), before);
    } else if (roads.turns[0] != straight) {
      corner(roads.turns[0], before);
    } else {
      keep_right(roads.count == 1);
    }
  }

  void dead_end() {
    if (applies(RuleId::dead_end, at_, on_heading())) {
      turn_round();
    } else {
      halt();
    }
  }

  void keep_right(bool has_room_to_jump) {
    const bool jumps = has_room_to_jump && !applies(RuleId::keep_right, at_, on_heading());
    at_ = ahead(at_, heading_, jumps ? 2 : 1);
  }

  void corner(int road, std::int64_t before) {
    if (applies(road == left ? RuleId::left_corner : RuleId::right_corner, at_, on_heading())) {
      take(road, before);
    } else {
      turn_round();
    }
  }

  int junction(const Roads& roads, std::int64_t before) {
    const std::int64_t value = junction_cell(before);
    const bool takes_leftmost = decide(RuleId::junction, at_, value == 0,
                                       [&] { return Situation{heading_, value, shape_of(roads)}; });
    const int second = takes_leftmost || roads.count == 2 ? 1 : crossing();
    return roads.turns[from_drivers_left(takes_leftmost ? 0 : second, roads.count)];
  }

  std::int64_t junction_cell(std::int64_t before) {
    const bool is_current = pointer_ == 0 || applies(RuleId::junction_cell, at_, on_pointer());
    return is_current ? tested_value(before, cell()) : memory_[0];
  }

  int crossing() { return applies(RuleId::crossing, at_, on_heading()) ? 1 : 2; }

  std::vector<Slip> slips() override {
    return {{"add 1", [this] { increment(); }},
            {"subtract 1", [this] { decrement(); }},
            {"make the cell 0", [this] { cell() = 0; }},
            {"negate the cell", [this] { cell() = -cell(); }},
            {"add what the cell held before", [this] { add_earlier_value(); }},
            {"move the pointer right", [this] { next_cell(); }},
            {"move the pointer left", [this] { previous_cell(); }},
            {"move the pointer to the first cell", [this] { pointer_ = 0; }},
            {"read a character", [this] { read(); }},
            {"write the character", [this] { write(); }},
            {"halt", [this] { stop(); }}};
  }

  // Doubling at each step must not overflow.
  void add_earlier_value() { cell() = (cell() + earlier_value_) % (std::int64_t{1} << 40); }

  // The moves that the rules are made of.

  [[nodiscard, gnu::always_inline]] Roads roads_ahead() const {
    Roads roads;
    if (is_open(0, -2) && is_open(1, -2)) {
      roads.turns[roads.count++] = left;
    }
    if (is_open(2, 0) && is_open(2, -1)) {
      roads.turns[roads.count++] = straight;
    }
    if (is_open(0, 1) && is_open(1, 1)) {
      roads.turns[roads.count++] = right;
    }
    return roads;
  }

  // A right turn puts the car in another block. Only a street too wide has four in a row.
  void take(int road, std::int64_t before) {
    while (road == right) {
      heading_ = turned(heading_, right);
      const Roads roads = roads_ahead();
      road = roads.count > 1 ? junction(roads, before) : roads.turns[0];
    }
    advance(road);
  }

  void advance(int road) {
    at_ = ahead(at_, heading_);
    owes_left_turn_ = road == left;
  }

  void turn_round() {
    at_ = ahead(at_, turned(heading_, left));
    heading_ = turned(heading_, 2);
    owes_left_turn_ = false;
    has_turned_round_ = true;
  }

  // Situations.

  [[nodiscard]] Situation on_heading() const { return {heading_, std::nullopt, ""}; }
  [[nodiscard]] Situation on_pointer() const {
    return on_value(static_cast<std::int64_t>(pointer_));
  }
  [[nodiscard]] Situation on_value(std::int64_t value) const { return {heading_, value, ""}; }

  static std::string_view shape_of(const Roads& roads) {
    if (roads.count == 3) {
      return "at a crossing";
    }
    if (roads.turns[0] == straight) {
      return "with a side road on the right";
    }
    return roads.turns[1] == straight ? "with a side road on the left" : "where its street ends";
  }

  std::int64_t fresh_cell_ = 0;
  std::int64_t earlier_value_ = 0;  // Of the cell, when the last step began.
};

}  // namespace

std::unique_ptr<Engine> make_reference() { return std::make_unique<Reference>(); }

}  // namespace esodiff::streetcode
