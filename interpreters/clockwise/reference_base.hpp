// The state of Clockwise's reference, and all that the description leaves open. The rules are in
// reference.cpp.
#pragma once

#include <algorithm>
#include <bit>
#include <string>

#include "interpreters/clockwise/input_queue.hpp"
#include "interpreters/clockwise/language.hpp"
#include "interpreters/core/reference_engine.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff::clockwise {

class ReferenceBase : public reference::ReferenceEngine {
 protected:
  static constexpr Position home{0, 0};
  static constexpr std::size_t character_bits = 7;

  // May end the run.
  void load_program() {
    read_source(question_of(CellUnit{}));
    limits::padded_area.check(grid().padded_area());
    at_ = home;
    heading_ = Heading::east;
    is_home_ = false;
    has_input_ended_ = false;
    accumulator_ = 0;
    queue_.clear();
    written_bits_.clear();
    if (!is_on_padded_grid(home) && consult(EmptyProgram::halt, home)) {
      halt();
    } else if (!is_on_grid(home)) {
      refuse(home, cause::no_cells);
    } else if (is_observed() || is_chosen(UnknownChar::invalid)) {
      check_characters();
      preview_input();
    }
  }

  // Moves one cell on, unless the edge ends the run.
  [[gnu::always_inline]] void advance() {
    if (const Position next = reference::ahead(at_, heading_); is_on_grid(next)) [[likely]] {
      at_ = next;
    } else {
      cross_edge(next);
    }
  }

  void finish() {
    if (!written_bits_.empty() && consult(PartialChar::padded, at_)) {
      written_bits_.resize(character_bits, '0');
      output().put(reference::value_of_bits(written_bits_));
      written_bits_.clear();
    }
    halt();
  }

  void execute_unknown() {
    if (!consult(UnknownChar::nop, at_)) {
      fail(at_, cause::unknown_command);
    }
  }

  // Of a `?` that turns.
  [[nodiscard]] std::int64_t question_turns() const {
    const bool is_once =
        accumulator_ == 0 || (accumulator_ & 3) == 1 || consult(QuestionTurns::once, at_);
    return is_once ? 1 : accumulator_;
  }

  // Of a space.
  [[nodiscard]] bool turns_past_row_end() const {
    if (accumulator_ != 0 || !is_padding(at_)) {
      return false;
    }
    const bool has_line_ending = at_.y + 1 < grid().height() || grid().has_final_line_ending();
    const bool is_on_line_ending = has_line_ending && !is_padding({at_.x - 1, at_.y});
    return !is_on_line_ending && consult(PastRowEnd::turns_if_zero, at_);
  }

  void set_low_bit(int bit) {
    const bool changes_negative = accumulator_ < 0 && (accumulator_ & 1) != bit;
    if (changes_negative && consult(NegativeLsb::magnitude, at_)) {
      accumulator_ = -((-accumulator_ & ~1) | bit);
    } else {
      accumulator_ = (accumulator_ & ~1) | bit;
    }
  }

  void read_from_empty_queue() {
    if (consult(EmptyInput::zero, at_)) {
      set_low_bit(0);
    } else if (consult(EmptyInput::error, at_)) {
      fail(at_, cause::no_input);
    }
  }

  // The next character of the input, or several where its bytes are not UTF-8. May end the run.
  [[nodiscard]] std::u32string take_characters() {
    if (has_input_ended_) {
      return {};
    }
    announce_read();
    const int byte = take_byte();
    has_input_ended_ = byte == Input::end;
    if (has_input_ended_) {
      return {};
    }
    if (byte < 0x80 || consult(InputUnit::byte, at_)) {
      return {low_bits_of(byte)};
    }
    std::u32string characters = decode(take_sequence(byte));
    if (consult(InputUnit::low_bits, at_)) {
      for (char32_t& character : characters) {
        character = consult(InputBits::eight, at_) ? character & 0xFF : character & 0x7F;
      }
    }
    return characters;
  }

  [[nodiscard]] int width_of(std::uint32_t character) const {
    const int padded = consult(InputBits::eight, at_) ? 8 : 7;
    return std::max(consult(InputBits::unpadded, at_) ? 1 : padded,
                    static_cast<int>(std::bit_width(character)));
  }

  Position at_;
  Heading heading_ = Heading::east;
  bool is_home_ = false;
  std::int64_t accumulator_ = 0;
  InputQueue queue_;
  std::string written_bits_;

 private:
  [[nodiscard]] static bool is_known(char cell) {
    return std::ranges::count(std::string_view("R?!+-.;S "), cell) != 0;
  }

  void check_characters() {
    for (int y = 0; y < grid().height(); ++y) {
      const std::string_view row = grid().row(y);
      const Position cell{static_cast<int>(std::ranges::find_if_not(row, is_known) - row.begin()),
                          y};
      if (cell.x < std::ssize(row) && consult(UnknownChar::invalid, cell)) {
        refuse(cell, cause::unknown_command);
        return;
      }
    }
  }

  // An interpreter may queue all its input first, and balk at a part that no `.` comes to.
  void preview_input() const {
    const std::string_view bytes = input().buffered();
    if (!is_utf8(bytes)) {
      reach(MalformedInput{}, home);
    } else if (!is_ascii(bytes)) {
      reach(InputUnit{}, home);
    }
    for (int y = 0; bytes.empty() && y < grid().height(); ++y) {
      if (const std::size_t x = grid().row(y).find('.'); x != std::string_view::npos) {
        reach(EmptyInput{}, {static_cast<int>(x), y});
        return;
      }
    }
  }

  void cross_edge(Position next) {
    if (consult(Edge::error, at_)) {
      fail(at_, cause::left_grid);
    } else if (consult(Edge::halt, at_)) {
      finish();
    } else {
      while (!is_on_grid(next)) {
        next = is_on_padded_grid(next) ? reference::ahead(next, heading_) : wrapped(next);
      }
      at_ = next;
    }
  }

  [[nodiscard, gnu::always_inline]] bool is_on_grid(Position cell) const {
    if (!is_on_padded_grid(cell)) {
      return false;
    }
    if (is_padding(cell)) {
      return consult(ShortRows::padded, cell);
    }
    // An interpreter that does not pad its rows may well strip them.
    if (is_observed() && is_chosen(ShortRows::outside) && is_trailing_space(cell)) {
      reach(ShortRows{}, cell);
    }
    return true;
  }

  [[nodiscard]] bool is_trailing_space(Position cell) const {
    return static_cast<std::size_t>(cell.x) >= grid().row(cell.y).find_last_not_of(' ') + 1;
  }

  [[nodiscard]] Position wrapped(Position cell) const {
    return {(cell.x + grid().width()) % grid().width(),
            (cell.y + grid().height()) % grid().height()};
  }

  [[nodiscard]] char32_t low_bits_of(int byte) const {
    return consult(InputBits::seven, at_) ? byte & 0x7F : byte;
  }

  int take_byte() {
    const int byte = input().take();
    limits::kept_input.check(input().consumed());
    return byte;
  }

  // Takes bytes until no UTF-8 sequence is left open.
  std::string take_sequence(int byte) {
    std::string bytes;
    for (int owed = 0; byte != Input::end; byte = owed > 0 ? take_byte() : Input::end) {
      bytes += static_cast<char>(byte);
      owed = (byte & 0xC0) == 0x80 ? owed - 1 : reference::utf8_continuations(byte);
    }
    return bytes;
  }

  std::u32string decode(std::string_view bytes) {
    if (is_utf8(bytes) || consult(MalformedInput::accepted, at_)) {
      return decode_utf8(bytes);
    }
    if (consult(MalformedInput::error, at_)) {
      fail(at_, cause::malformed_input);
      return {};
    }
    constexpr char32_t first_escape = 0xDC00;
    std::u32string characters;
    while (!bytes.empty()) {
      const auto lead = static_cast<unsigned char>(bytes.front());
      const std::string_view sequence = bytes.substr(0, 1 + reference::utf8_continuations(lead));
      const bool is_character = is_utf8(sequence);
      characters += is_character ? decode_utf8(sequence).front() : first_escape + lead;
      bytes.remove_prefix(is_character ? sequence.size() : 1);
    }
    return characters;
  }

  void describe_machine(Snapshot& state) const final {
    if (is_running()) {
      state.pcs.push_back({at_.y, at_.x, heading_, static_cast<std::uint8_t>(is_home_)});
    }
    state.registers = {accumulator_, queue_.bits_read()};
    state.leftover_bits = written_bits_;
  }

  bool has_input_ended_ = false;
};

}  // namespace esodiff::clockwise
