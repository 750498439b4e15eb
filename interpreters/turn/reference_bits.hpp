// How turn's reference engine gets bits from the input's bytes, and makes the output's from bits.
// The description leaves nearly all of this open.
#pragma once

#include <algorithm>
#include <optional>
#include <string>

#include "interpreters/core/reference_engine.hpp"
#include "interpreters/turn/language.hpp"
#include "interpreters/turn/settings.hpp"

namespace esodiff::turn::by_rule {

class BitEngine : public reference::ReferenceEngine {
 protected:
  void forget_bits() {
    written_bits_.clear();
    unread_bits_ = 0;
  }

  // Nothing at the end of the input.
  std::optional<bool> take_bit(Position cell) {
    if (unread_bits_ == 0) {
      const bool is_digit = consult(InputForm::digits, cell);
      input_byte_ = take_byte(cell, is_digit);
      if (input_byte_ == Input::end) {
        return std::nullopt;
      }
      if (is_digit) {
        return input_byte_ == '1';
      }
      unread_bits_ = 8;
    }
    --unread_bits_;
    const bool high = (input_byte_ >> unread_bits_ & 1) != 0;
    const bool low = (input_byte_ >> (7 - unread_bits_) & 1) != 0;
    return high != low && consult(BitOrder::lsb, cell) ? low : high;
  }

  void put_bit(bool bit, Position cell) {
    const char digit = bit ? '1' : '0';
    last_write_ = cell;
    if (settings()[setting::bit_output] != 0 || consult(OutputForm::digits, cell)) {
      put_byte(digit);
      return;
    }
    written_bits_ += digit;
    if (written_bits_.size() == 8) {
      pack_byte();
    }
  }

  void end_output() {
    if (!written_bits_.empty() && consult(PartialByte::padded, last_write_)) {
      written_bits_.resize(8, '0');
      pack_byte();
    }
  }

  void describe_bits(Snapshot& state) const {
    state.registers.push_back(unread_bits_);
    state.leftover_bits = written_bits_;
  }

 private:
  // The next byte, or with `is_digit_wanted` the next that is 0 or 1.
  int take_byte(Position cell, bool is_digit_wanted) {
    int byte = Input::end;
    for (bool is_found = false; !is_found;) {
      announce_read();
      byte = input().take();
      is_found = !is_digit_wanted || byte == '0' || byte == '1' || byte == Input::end;
    }
    const auto situation = [&] { return Situation{.value = byte}; };
    return byte != Input::end && applies(RuleId::input, cell, situation) ? byte : Input::end;
  }

  void pack_byte() {
    const char high_first = reference::value_of_bits(written_bits_);
    std::ranges::reverse(written_bits_);
    const char low_first = reference::value_of_bits(written_bits_);
    const bool is_low_first = high_first != low_first && consult(BitOrder::lsb, last_write_);
    put_byte(is_low_first ? low_first : high_first);
    written_bits_.clear();
  }

  void put_byte(unsigned char byte) {
    if (!applies(RuleId::output, last_write_, [&] { return Situation{.value = byte}; })) {
      return;
    }
    if (byte >= 0x80 && consult(OutputForm::utf8, last_write_)) {
      output().put(static_cast<char>(0xC0 | byte >> 6));
      byte = 0x80 | (byte & 0x3F);
    }
    output().put(static_cast<char>(byte));
  }

  int input_byte_ = 0;
  int unread_bits_ = 0;
  std::string written_bits_;
  Position last_write_;
};

}  // namespace esodiff::turn::by_rule
