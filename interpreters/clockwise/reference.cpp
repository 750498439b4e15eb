// Clockwise's reference engine: one function for each rule of rules.def.
#include "interpreters/clockwise/reference_base.hpp"

namespace esodiff::clockwise {
namespace {

class Reference final : public ReferenceBase {
  void start() override {
    load_program();
    if (is_running()) {
      start_at_zero();
      start_on_first_cell();
    }
  }

  void start_on_first_cell() {
    if (!applies(RuleId::start, home)) {
      advance();
    }
  }

  void start_at_zero() { accumulator_ = applies(RuleId::zero_start, home) ? 0 : 1; }

  [[gnu::flatten]] void step() override {
    execute(look(at_));
    if (!is_running()) {
      return;
    }
    if (is_home_) {
      finish();
      return;
    }
    move();
    if (at_ == home && is_running()) {
      come_home();
    }
  }

  void move() {
    if (!applies(RuleId::move, at_, [&] { return Situation{heading_}; })) [[unlikely]] {
      advance();
      if (!is_running()) {
        return;
      }
    }
    advance();
  }

  void come_home() {
    is_home_ = obeys(RuleId::home);
    if (is_home_ && consult(HomeCell::skipped, home)) {
      finish();
    }
  }

  void execute(char32_t command) {
    switch (command) {
      case U'R':
        return turn();
      case U'?':
        return turn_unless_zero();
      case U'!':
        return turn_if_zero();
      case U'+':
        return increment();
      case U'-':
        return decrement();
      case U'S':
        return reset();
      case U'.':
        return read();
      case U';':
        return write();
      case U' ':
        return pass_space();
      default:
        return execute_unknown();
    }
  }

  void turn() {
    if (obeys(RuleId::turn)) {
      heading_ = reference::turned(heading_, 1);
    }
  }

  void turn_unless_zero() {
    if (obeys(RuleId::turn_unless_zero, accumulator_ != 0)) {
      heading_ = reference::turned(heading_, question_turns());
    }
  }

  void turn_if_zero() {
    if (obeys(RuleId::turn_if_zero, accumulator_ == 0)) {
      heading_ = reference::turned(heading_, 1);
    }
  }

  void increment() { accumulator_ += obeys(RuleId::increment) ? 1 : 0; }

  void decrement() { accumulator_ -= obeys(RuleId::decrement) ? 1 : 0; }

  void reset() {
    if (obeys(RuleId::reset)) {
      accumulator_ = 0;
    }
  }

  void read() {
    if (queue_.is_at_end()) {
      for (const char32_t character : take_characters()) {
        enqueue(character);
      }
    }
    if (!is_running()) {
      return;
    }
    if (queue_.is_empty()) {
      read_from_empty_queue();
      return;
    }
    if (queue_.is_at_end()) {
      repeat_input();
    }
    keep_higher_bits();
    set_low_bit(obeys(RuleId::read, queue_.pop()) ? 1 : 0);
  }

  void keep_higher_bits() {
    if ((accumulator_ & ~1) != 0 && !obeys(RuleId::read_keeps_rest)) {
      accumulator_ &= 1;
    }
  }

  void repeat_input() {
    queue_.rewind();
    if (!applies(RuleId::input_repeats, at_, [&] {
          return Situation{.value = static_cast<std::int64_t>(input().consumed())};
        })) {
      queue_.forget_bits();
    }
  }

  void write() {
    written_bits_ += obeys(RuleId::write, (accumulator_ & 1) != 0) ? '1' : '0';
    if (written_bits_.size() == character_bits) {
      write_character();
    }
  }

  void pass_space() {
    if (!applies(RuleId::space, at_, [&] {
          return Situation{heading_, {}, is_padding(at_) ? "past the end of a short row" : ""};
        })) {
      fail(at_, cause::unknown_command);
    } else if (turns_past_row_end()) {
      heading_ = reference::turned(heading_, 1);
    }
  }

  void enqueue(char32_t character) {
    queue_.push(character, width_of(character),
                applies(RuleId::input_order, at_, [&] { return situation_of(character); }));
  }

  void write_character() {
    const char character = reference::value_of_bits(written_bits_);
    if (applies(RuleId::character, at_, [&] { return situation_of(character); })) {
      output().put(character);
    }
    written_bits_.clear();
  }

  std::vector<Slip> slips() override {
    return {{"turn right", [this] { heading_ = reference::turned(heading_, 1); }, true},
            {"turn round", [this] { heading_ = reference::turned(heading_, 2); }, true},
            {"turn left", [this] { heading_ = reference::turned(heading_, -1); }, true},
            {"add 1", [this] { increment(); }},
            {"subtract 1", [this] { decrement(); }},
            {"make the accumulator 0", [this] { reset(); }},
            {"negate the accumulator", [this] { accumulator_ = -accumulator_; }},
            {"flip the low bit", [this] { accumulator_ ^= 1; }},
            {"clear the low bit", [this] { accumulator_ &= ~1; }},
            {"clear the higher bits", [this] { accumulator_ &= 1; }},
            {"shift the accumulator right", [this] { accumulator_ >>= 1; }},
            {"read a bit", [this] { read(); }},
            {"write a bit", [this] { write(); }},
            {"drop the bits of the character under way", [this] { written_bits_.clear(); }},
            {"go back to the input's first bit", [this] { queue_.rewind(); }},
            {"halt", [this] { finish(); }}};
  }

  // For a rule about the PC's cell and the accumulator.
  [[nodiscard]] bool obeys(RuleId rule, bool holds = true) const {
    return decide(rule, at_, holds, [&] {
      const bool is_within_character = rule == RuleId::reset && !written_bits_.empty();
      return Situation{heading_, accumulator_,
                       is_within_character ? "with part of a character written" : ""};
    });
  }

  // Libraries for text treat these characters apart.
  [[nodiscard]] static Situation situation_of(char32_t character) {
    switch (character) {
      case U'\n':
        return {.value = character, .detail = "for a line feed"};
      case U'\r':
        return {.value = character, .detail = "for a carriage return"};
      case U' ':
        return {.value = character, .detail = "for a space"};
      default:
        return {.value = character};
    }
  }
};

}  // namespace

std::unique_ptr<Engine> make_reference() { return std::make_unique<Reference>(); }

}  // namespace esodiff::clockwise
