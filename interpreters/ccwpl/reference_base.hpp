// The state of CCWPL's reference, and all that the description leaves open. The rules are in
// reference.cpp.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "interpreters/ccwpl/language.hpp"
#include "interpreters/core/reference_engine.hpp"

namespace esodiff::ccwpl {

class ReferenceBase : public reference::ReferenceEngine {
 protected:
  static constexpr int wheel_size = 10;

  struct Cache {
    int count = 0;
    int older = 0;
    int newer = 0;
  };

  // May end the run.
  void load_program() {
    index_ = 0;
    pointer_ = 0;
    memory_.assign(1, 0);
    below_.clear();
    cache_ = {};
    find_instructions();
    if (!is_running()) {
      return;
    }
    wheel_ = consult(WheelStart::ten, places_.empty() ? Position{} : here()) ? wheel_size : 1;
    if (std::ranges::any_of(places_, &Place::is_digit)) {
      return;
    }
    if (consult(EmptyProgram::halt, {})) {
      halt();
    } else {
      refuse({}, cause::no_digits);
    }
  }

  // `0`, `1`, or a space for anything else, also outside the program.
  [[nodiscard]] char32_t instruction(int index) const {
    const bool is_digit = index >= 0 && index < length() && places_[index].is_digit;
    return is_digit ? look(places_[index].cell) : U' ';
  }
  [[nodiscard]] Position here() const { return places_[index_].cell; }

  void go_to(int index) {
    if (index >= 0 && index < length()) {
      index_ = index;
    } else if (consult(EndOfProgram::wrap, here())) {
      index_ = (index + length()) % length();
    } else {
      halt();
    }
  }

  void turn_wheel(int places) { wheel_ = (wheel_ - 1 + places + wheel_size) % wheel_size + 1; }

  // Both give the index of the instruction to run next.
  [[nodiscard]] int skip_instruction() {
    if (consult(JumpUnit::character, here())) {
      return index_ + 2;
    }
    if (consult(JumpUnit::wheel, here())) {
      turn_wheel(2);
      return index_ + 1;
    }
    int skipped = index_ + 1;
    if (instruction(skipped) == U'1') {
      return skipped + 1;
    }
    const bool turns = !consult(JumpUnit::execute, here());
    for (; skipped < length() && instruction(skipped) != U'1'; ++skipped) {
      turn_wheel(turns && instruction(skipped) == U'0' ? -1 : 0);
    }
    return std::min(skipped + 1, length());
  }

  [[nodiscard]] int back_one_instruction() {
    if (consult(JumpUnit::wheel, here())) {
      turn_wheel(-1);
      return index_ + 1;
    }
    int previous = index_ - 1;
    if (!consult(JumpUnit::character, here())) {
      const bool turns = consult(JumpUnit::command, here());
      for (; previous >= 0 && instruction(previous) != U'1'; --previous) {
        turn_wheel(turns && instruction(previous) == U'0' ? 1 : 0);
      }
      if (previous < 0) {
        // Going back from the first instruction leaves the program by its other end.
        reach(EndOfProgram{}, here());
        previous = 0;
      }
    }
    return consult(Previous::then_advances, here()) ? previous + 1 : previous;
  }

  // Whether NOR goes ahead.
  [[nodiscard]] bool has_operands() {
    if (cache_.count == 2 || consult(ShortCache::reads_false, here())) {
      return true;
    }
    if (consult(ShortCache::error, here())) {
      fail(here(), cause::short_cache);
    }
    return false;
  }

  void release_operands() {
    if (cache_.count > 0 && consult(NorCache::clears, here())) {
      cache_ = {};
    }
  }

  // The next digit. Without one, this does what the readings say.
  [[nodiscard]] std::optional<bool> take_digit() {
    announce_read();
    for (int byte = input().take(); byte != Input::end; byte = input().take()) {
      if (byte == '0' || byte == '1') {
        return byte == '1';
      }
      if (reference::is_white_space(byte) && consult(InputSpace::skipped, here())) {
        continue;
      }
      if (!consult(BadInput::asks_again, here())) {
        meet_bad_input(cause::bad_input);
        return std::nullopt;
      }
      announce_read();
    }
    meet_end_of_input();
    return std::nullopt;
  }

  std::uint8_t& referenced() { return pointer_ < 0 ? below_[-pointer_ - 1] : memory_[pointer_]; }

  // Moves to a neighbouring cell, and says whether that is a new one.
  bool point_at(std::int64_t address) {
    if (address == -1 && pointer_ == 0 && !consult(PointerUnderflow::extend, here())) {
      if (consult(PointerUnderflow::error, here())) {
        fail(here(), cause::pointer_underflow);
      }
      return false;
    }
    pointer_ = address;
    if (address < std::ssize(memory_) && -address <= std::ssize(below_)) {
      return false;
    }
    (address < 0 ? below_ : memory_).push_back(0);
    limits::memory.check(memory_.size() + below_.size());
    return true;
  }
  [[nodiscard]] bool is_on_last_cell() const { return pointer_ + 1 == std::ssize(memory_); }

  int index_ = 0;
  int wheel_ = 1;
  std::int64_t pointer_ = 0;
  Cache cache_;

 private:
  struct Place {
    Position cell;
    bool is_digit;
  };

  [[nodiscard]] int length() const { return static_cast<int>(places_.size()); }

  void find_instructions() {
    places_.clear();
    spaces_.clear();
    bool has_begun = false;
    for (int y = 0; y < grid().height() && is_running(); ++y) {
      const std::string_view row = grid().row(y);
      for (int x = 0; x < std::ssize(row) && is_running();) {
        if (reference::is_white_space(row[x])) {
          spaces_.push_back({x++, y});
          continue;
        }
        admit_spaces(std::exchange(has_begun, true));
        if (is_running()) {
          x = is_digit(row[x]) ? admit_digits({x, y}) : admit_stray({x, y});
        }
      }
      if (y + 1 < grid().height() || grid().has_final_line_ending()) {
        spaces_.push_back({static_cast<int>(row.size()), y});
      }
    }
    if (is_running()) {
      admit_spaces(false);
    }
  }

  [[nodiscard]] static bool is_digit(char character) {
    return character == '0' || character == '1';
  }

  // Both give the column at which to go on.
  int admit_digits(Position first) {
    const std::string_view rest = grid().row(first.y).substr(first.x);
    const auto count = std::ranges::find_if_not(rest, is_digit) - rest.begin();
    places_.resize(places_.size() + count);
    for (Place& place : std::span(places_).last(count)) {
      place = {{first.x++, first.y}, true};
    }
    return first.x;
  }

  int admit_stray(Position cell) {
    if (consult(OtherChars::invalid, cell)) {
      refuse(cell, cause::stray_character);
    } else if (consult(OtherChars::counted, cell)) {
      places_.push_back({cell, false});
    }
    return cell.x + 1;
  }

  void admit_spaces(bool are_inner) {
    for (const Position cell : spaces_) {
      if (are_inner ? consult(SourceSpace::invalid, cell) : consult(OuterSpace::invalid, cell)) {
        refuse(cell, cause::white_space);
        return;
      }
      if (are_inner && consult(SourceSpace::counted, cell)) {
        places_.push_back({cell, false});
      }
    }
    spaces_.clear();
  }

  void meet_bad_input(std::string_view why) {
    if (consult(BadInput::halt, here())) {
      halt();
    } else if (!consult(BadInput::unchanged, here())) {
      fail(here(), why);
    }
  }

  void meet_end_of_input() {
    if (consult(EndOfInput::as_bad_input, here())) {
      meet_bad_input(cause::no_input);
    } else if (consult(EndOfInput::error, here())) {
      fail(here(), cause::no_input);
    } else if (consult(EndOfInput::halt, here())) {
      halt();
    } else if (consult(EndOfInput::reads_false, here())) {
      referenced() = 0;
    }
  }

  void describe_machine(Snapshot& state) const final {
    if (is_running()) {
      state.pcs.push_back({here().y, here().x, Heading::east});
    }
    state.registers = {wheel_, pointer_, cache_.count, cache_.older, cache_.newer};
    for (std::int64_t address = -std::ssize(below_); address < std::ssize(memory_); ++address) {
      if ((address < 0 ? below_[-address - 1] : memory_[address]) != 0) {
        state.memory.push_back({address, 1});
      }
    }
  }

  std::vector<Place> places_;     // Of each instruction in the source.
  std::vector<Position> spaces_;  // White space since the last other character.
  std::vector<std::uint8_t> memory_;
  std::vector<std::uint8_t> below_;  // Addresses -1, -2 and so on.
};

}  // namespace esodiff::ccwpl
