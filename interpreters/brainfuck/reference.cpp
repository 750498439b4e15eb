// Brainfuck's reference engine.
#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "interpreters/brainfuck/idioms.hpp"
#include "interpreters/brainfuck/language.hpp"
#include "interpreters/core/reference_engine.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff::brainfuck {
namespace {

class Reference final : public reference::ReferenceEngine {
  // A step.

  [[gnu::flatten]] void step() override {
    at_ = program_[next_].place;
    current_ = next_++;
    switch (look(at_)) {
      case U'+':
        increment();
        break;
      case U'-':
        decrement();
        break;
      case U'>':
        move_right();
        break;
      case U'<':
        move_left();
        break;
      case U'.':
        write();
        break;
      case U',':
        read();
        break;
      case U'[':
        skip_loop();
        break;
      default:
        repeat_loop();
    }
    if (is_running() && next_ == program_.size()) {
      halt();
    }
  }

  void increment() {
    if (!follows(RuleId::increment, cell())) {
      return;
    }
    if (cell() < 0xFF || cell() < largest_value()) {
      ++cell();
    } else if (consult(Overflow::wrap, at_)) {
      cell() = 0;
    } else if (consult(Overflow::error, at_)) {
      fail(at_, cause::overflow);
    }
  }

  void decrement() {
    if (!follows(RuleId::decrement, cell())) {
      return;
    }
    if (cell() > 0) {
      --cell();
    } else if (consult(Underflow::wrap, at_)) {
      cell() = largest_value();
    } else if (consult(Underflow::error, at_)) {
      fail(at_, cause::overflow);
    }
  }

  void move_right() {
    if (follows(RuleId::right, pointer_)) {
      move_to(pointer_ + 1);
    }
  }

  void move_left() {
    if (!follows(RuleId::left, pointer_)) {
      return;
    }
    if (pointer_ != 0 || consult(LeftEdge::extend, at_)) {
      move_to(pointer_ - 1);
    } else if (consult(LeftEdge::error, at_)) {
      fail(at_, cause::left_of_tape);
    }
  }

  void write() {
    if (!follows(RuleId::write, cell())) {
      return;
    }
    if (cell() < 0x80 || consult(HighOutput::byte, at_)) {
      write_byte(cell() & 0xFF);
    } else {
      write_as_text(cell());
    }
  }

  void read() {
    const std::optional<std::uint32_t> value = take_input();
    if (!value) {
      meet_end_of_input();
    } else if (follows(RuleId::read, *value)) {
      cell() = *value;
    }
  }

  void skip_loop() {
    if (!follows(RuleId::skip_loop, cell(), cell() == 0)) {
      return;
    }
    if (const std::size_t partner = program_[current_].partner; partner != unmatched) {
      next_ = partner + 1;
    } else if (consult(Unclosed::jump_halts, at_)) {
      halt();
    } else if (!consult(Unclosed::ignored, at_)) {
      fail(at_, cause::unclosed);
    }
  }

  void repeat_loop() {
    if (const std::size_t partner = program_[current_].partner; partner != unmatched) {
      if (follows(RuleId::repeat_loop, cell(), cell() != 0)) {
        next_ = partner + 1;
      }
    } else if (consult(Unopened::error, at_) ||
               (cell() != 0 && consult(Unopened::jump_fails, at_))) {
      fail(at_, cause::unopened);
    }
  }

  std::vector<Slip> slips() override {
    return {{"add 1 to the cell", [this] { increment(); }},
            {"subtract 1 from the cell", [this] { decrement(); }},
            {"make the cell 0", [this] { cell() = 0; }},
            {"move the pointer right", [this] { move_right(); }},
            {"move the pointer left", [this] { move_left(); }},
            {"write the cell", [this] { write(); }},
            {"read a byte", [this] { read(); }},
            {"halt", [this] { halt(); }}};
  }

  // The tape.

  std::uint32_t& cell() { return pointer_ >= 0 ? cells_[pointer_] : cells_left_[-pointer_ - 1]; }

  [[nodiscard]] std::uint32_t largest_value() const {
    if (consult(CellWidth::bits8, at_)) {
      return 0xFF;
    }
    return consult(CellWidth::bits16, at_) ? 0xFFFF : 0xFFFF'FFFF;
  }

  void move_to(std::int64_t address) {
    constexpr std::size_t on_every_tape = 256;
    constexpr std::size_t on_a_fixed_tape = 30'000;
    const std::int64_t first = -std::ssize(cells_left_);
    const std::int64_t last = std::ssize(cells_) - 1;
    const std::size_t used = cells_.size() + cells_left_.size();
    if (address >= first && address <= last) {
      pointer_ = address;
    } else if (used < on_every_tape || consult(TapeLength::unbounded, at_) ||
               used < on_a_fixed_tape) {
      limits::memory.check(used + 1);
      (address < 0 ? cells_left_ : cells_).push_back(0);
      pointer_ = address;
    } else if (consult(TapeLength::ring, at_)) {
      pointer_ = address < 0 ? last : first;
    } else {
      fail(at_, cause::right_of_tape);
    }
  }

  // Input and output.

  void write_byte(std::uint32_t byte) {
    if (byte != 0 || consult(NulOutput::byte, at_)) {
      output().put(static_cast<char>(byte));
    }
  }

  void write_as_text(std::uint32_t value) {
    const bool is_utf8 = consult(HighOutput::utf8, at_);
    const char32_t unit = value & (is_utf8 ? 0xFFFF : 0xFF);
    if (unit < 0x80) {
      write_byte(unit);
    } else if (is_utf8) {
      output().write(
          encode_utf8(std::u32string{unit >= 0xD800 && unit < 0xE000 ? U'\uFFFD' : unit}));
    } else {
      output().write("[Invalid UTF-8] \\x" + to_hex(std::string{static_cast<char>(unit)}));
    }
  }

  // Nothing at the end of the input.
  std::optional<std::uint32_t> take_input() {
    if (source_of_input_ == &input()) {
      announce_read();
    }
    const int byte = has_input_ended_ ? Input::end : source_of_input_->take();
    has_input_ended_ = byte == Input::end || (byte == 0 && consult(NulInput::ends_input, at_));
    if (has_input_ended_ || (byte == 0xFF && consult(HighInput::ff_is_eof, at_))) {
      return std::nullopt;
    }
    if (byte >= 0x80 && consult(HighInput::utf8, at_)) {
      const std::uint32_t character = take_rest_of_character(byte);
      return character <= 0xFF ? character : character & largest_value();
    }
    return byte;
  }

  char32_t take_rest_of_character(int lead) {
    std::string bytes{static_cast<char>(lead)};
    for (int left = reference::utf8_continuations(lead); left > 0; --left) {
      bytes += static_cast<char>(source_of_input_->take());
    }
    return decode_utf8(bytes).front();
  }

  void meet_end_of_input() {
    if (consult(Eof::zero, at_)) {
      cell() = 0;
    } else if (consult(Eof::minus_one, at_)) {
      cell() = largest_value();
    } else if (consult(Eof::error, at_)) {
      fail(at_, cause::no_input);
    } else if (consult(Eof::halt, at_)) {
      halt();
    }
  }

  // Loading.

  void start() override {
    program_.clear();
    idioms_.clear();
    cells_.assign(1, 0);
    cells_left_.clear();
    pointer_ = 0;
    next_ = 0;
    source_of_input_ = &input();
    has_input_ended_ = false;
    find_commands();
    if (is_running()) {
      pair_brackets();
    }
    if (is_running() && program_.empty()) {
      consult(EmptyProgram::halt, {}) ? halt() : refuse({}, cause::empty);
    }
  }

  void find_commands() {
    constexpr std::string_view commands = "+-><.,[]";
    for (Position place; place.y < grid().height(); ++place.y) {
      const std::string_view row = grid().row(place.y);
      for (place.x = 0; place.x < std::ssize(row); ++place.x) {
        const char character = row[place.x];
        if (std::ranges::find(commands, character) != commands.end()) {
          program_.push_back({place});
        } else if (character == '#' && consult(Hash::line_comment, place)) {
          break;
        } else if (!passes_over(character, place)) {
          return;
        }
      }
      if (place.y + 1 < grid().height() && !passes_over('\n', place)) {
        return;
      }
    }
  }

  // Whether the program goes on after this character, which is no command.
  bool passes_over(char character, Position place) {
    const bool is_letter = (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
    if (is_letter || character == ' ' || character == '\t' || character == '\n') {
      const std::string_view blank = character == '\n' ? "that ends a line" : "that is a blank";
      return applies(RuleId::comment, place,
                     Situation{.detail = is_letter ? "that is a letter" : blank});
    }
    if (character == '!' && consult(Bang::starts_input, place)) {
      take_input_from_source(place);
      return false;
    }
    if (character != '!' && character != '#' && consult(Symbols::invalid, place)) {
      refuse(place, cause::symbol);
    }
    return is_running();
  }

  void take_input_from_source(Position bang) {
    const std::u32string text = grid().text();
    std::size_t row_start = 0;
    for (int y = 0; y < bang.y; ++y) {
      row_start += grid().row(y).size();
      row_start += text.compare(row_start, 2, U"\r\n") == 0 ? 2 : 1;
    }
    text_after_bang_ = encode_utf8(text.substr(row_start + bang.x + 1));
    input_after_bang_.reset(text_after_bang_);
    source_of_input_ = &input_after_bang_;
  }

  void pair_brackets() {
    constexpr std::size_t on_every_stack = 64;
    open_.clear();
    for (std::size_t at = 0; at < program_.size(); ++at) {
      const Position place = program_[at].place;
      const char32_t command = grid().at(place);
      if (command == U'[') {
        open_.push_back(at);
        if (open_.size() > on_every_stack) {
          reach(Nesting::unbounded, place);
        }
      } else if (command == U']' && !open_.empty()) {
        program_[at].partner = open_.back();
        program_[open_.back()].partner = at;
        open_.pop_back();
      } else if (command == U']' && consult(Unopened::invalid, place)) {
        refuse(place, cause::unopened);
        return;
      }
    }
    if (!open_.empty() && consult(Unclosed::invalid, program_[open_.front()].place)) {
      refuse(program_[open_.front()].place, cause::unclosed);
    }
  }

  // For observers.

  [[nodiscard]] bool follows(RuleId rule, std::int64_t value, bool holds = true) {
    return decide(rule, at_, holds, [&] {
      const bool enters_loop = rule == RuleId::skip_loop && !holds;
      return Situation{.value = value, .detail = enters_loop ? "" : idiom()};
    });
  }

  std::string_view idiom() {
    if (idioms_.empty()) {
      std::string commands;
      for (const Command& command : program_) {
        commands += static_cast<char>(grid().at(command.place));
      }
      idioms_ = idioms_of(commands);
    }
    return idioms_[current_];
  }

  void describe_machine(Snapshot& state) const override {
    if (is_running()) {
      state.pcs.push_back({program_[next_].place.y, program_[next_].place.x});
    }
    state.registers.push_back(pointer_);
    for (std::int64_t at = -std::ssize(cells_left_); at < std::ssize(cells_); ++at) {
      if (const std::uint32_t value = at >= 0 ? cells_[at] : cells_left_[-at - 1]; value != 0) {
        state.memory.push_back({at, value});
      }
    }
  }

  static constexpr std::size_t unmatched = SIZE_MAX;

  struct Command {
    Position place;
    std::size_t partner = unmatched;
  };

  std::vector<Command> program_;
  std::vector<std::size_t> open_;
  std::vector<std::string_view> idioms_;
  std::size_t current_ = 0;
  std::size_t next_ = 0;
  Position at_;

  std::vector<std::uint32_t> cells_;       // Those that the pointer has been at, from cell 0.
  std::vector<std::uint32_t> cells_left_;  // The same from cell -1.
  std::int64_t pointer_ = 0;

  Input* source_of_input_ = nullptr;
  bool has_input_ended_ = false;
  std::string text_after_bang_;
  Input input_after_bang_;
};

}  // namespace

std::unique_ptr<Engine> make_reference() { return std::make_unique<Reference>(); }

}  // namespace esodiff::brainfuck
