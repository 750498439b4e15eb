#include "fuzz/ccwpl/assembler.hpp"

#include <algorithm>

#include "interpreters/ccwpl/language.hpp"

namespace esodiff::ccwpl {

void Assembler::begin(Random& random, const Style& style, Case& test_case) {
  *this = {};
  random_ = &random;
  test_case_ = &test_case;
  style_ = style;
  wheel_ = first_opcode(test_case.readings);
  test_case.program.clear();
  test_case.input.clear();
}

bool Assembler::is_allowed(Opcode opcode) const {
  switch (opcode) {
    case Opcode::nor:
      return style_.may_fail || cached_ >= 2 || (!avoids_gaps() && !is(ShortCache::error));
    case Opcode::left:
      return style_.may_fail || pointer_ > 0 || (!avoids_gaps() && !is(PointerUnderflow::error));
    case Opcode::jump:
      if (is_true() || is(JumpUnit::wheel)) {
        return true;
      }
      return is(JumpUnit::character) && is(Previous::runs) ? is_allowed(Opcode::nor)
                                                           : style_.may_loop;
    default:
      return true;
  }
}

void Assembler::add(Opcode opcode) {
  if (!is_allowed(opcode)) {
    return;
  }
  if (style_.lap_share != 0 && random_->percent(style_.lap_share)) {
    turn_wheel(1);
  }
  turn_to(opcode);
  test_case_->program += '1';
  switch (opcode) {
    case Opcode::nop:
      break;
    case Opcode::set:
      store(true);
      break;
    case Opcode::cache:
      cache_ = cache_ << 1 | (is_true() ? 1 : 0);
      ++cached_;
      break;
    case Opcode::nor:
      nor();
      break;
    case Opcode::jump:
      jump();
      break;
    case Opcode::read:
      read();
      break;
    case Opcode::write:
      prints_ |= !has_ended_ && !has_jumped_back_;
      break;
    case Opcode::right:
      ++pointer_;
      break;
    case Opcode::left:
      has_ended_ |= pointer_ == 0 && is(PointerUnderflow::error);
      pointer_ -= pointer_ > 0 || is(PointerUnderflow::extend) ? 1 : 0;
      break;
    case Opcode::halt:
      has_ended_ = true;
      break;
  }
}

void Assembler::add(std::string_view phrase) {
  for (const char digit : phrase) {
    add(opcode_of(digit));
  }
}

void Assembler::repeat(Opcode opcode, int count) {
  for (; count > 0; --count) {
    add(opcode);
  }
}

void Assembler::turn_to(Opcode opcode) {
  test_case_->program.append(turns_between(wheel_, opcode), '0');
  wheel_ = opcode;
}

void Assembler::turn_wheel(int laps) { test_case_->program.append(laps * wheel_size, '0'); }

void Assembler::reveal_state() {
  add(random_->one_in(4) ? "7" : "747");
  for (int left = std::clamp(pointer_, 0, 4); left > 0; --left) {
    add("97");
  }
  if (random_->one_in(3)) {
    add("8787");
  }
}

void Assembler::jump_back() {
  std::string& program = test_case_->program;
  if (is(JumpUnit::command) && is(Previous::runs)) {
    // Reads until it gets a `1`.
    turn_to(Opcode::read);
    program += '1';
    test_case_->input.append(random_->between(1, 3), '0') += '1';
    repeated_steps_ += 9;
    store(true);
    add(Opcode::jump);
    return;
  }
  turn_to(Opcode::read);
  program += '1';
  test_case_->input += '0';
  store(false);
  if (is(Previous::then_advances) && (is(JumpUnit::execute) || is(JumpUnit::next_execute))) {
    // The eight `0`s from command 3 run again, and so the jump's `1` is now a write.
    add(Opcode::cache);
    turn_to(Opcode::jump);
    program += '1';
    wheel_ = Opcode::write;
    repeated_steps_ += 9;
  } else {
    add(Opcode::jump);
  }
}

void Assembler::jump() {
  std::string& program = test_case_->program;
  if (is(JumpUnit::wheel)) {
    wheel_ = is_true() ? Opcode::write : Opcode::nor;
  } else if (is_true()) {
    // What is skipped.
    if (is(JumpUnit::character)) {
      program += random_->pick("001");
    } else {
      const int zeros = random_->below(4);
      program.append(zeros, '0') += '1';
      wheel_ = static_cast<Opcode>(static_cast<int>(wheel_) - (is(JumpUnit::execute) ? 0 : zeros));
    }
  } else if (is(JumpUnit::character) && is(Previous::runs)) {
    // The `0` before the jump runs again, and so the same `1` is now a NOR.
    wheel_ = Opcode::nor;
    repeated_steps_ += 2;
    nor();
  } else {
    has_jumped_back_ |= !has_ended_;
  }
}

void Assembler::nor() {
  has_ended_ |= cached_ < 2 && is(ShortCache::error);
  store((cache_ & 3) == 0);
  if (is(NorCache::clears)) {
    cache_ = cached_ = 0;
  }
}

void Assembler::read() {
  std::string& input = test_case_->input;
  const bool may_be_bad = style_.may_fail || (!avoids_gaps() && is(BadInput::unchanged));
  const bool may_be_spaced = may_be_bad || (!avoids_gaps() && is(InputSpace::skipped));
  if (!has_input_ended_ && may_be_spaced && random_->one_in(6)) {
    input += random_->pick("  \n\n\n\t\r\v\f");
    if (is(InputSpace::bad)) {
      has_ended_ |= !is(BadInput::unchanged);
      return;
    }
    input.append(random_->one_in(3) ? 1 : 0, '\n');
  }
  if (has_input_ended_ || (may_be_bad && random_->one_in(3))) {
    has_input_ended_ |= random_->one_in(2);
    if (!has_input_ended_) {
      // Neighbours of the digits and of white space, and bytes that share their low bits.
      input += random_->pick(
          random_->one_in(4) ? std::string_view("\x00\x08\x0e\x1c\x85\xa0\xb1\xff", 8) : "2/xtq");
    }
    has_ended_ |= !is(BadInput::unchanged);
    return;
  }
  store(random_->one_in(2));
  input += is_true() ? '1' : '0';
}

Forecast Assembler::forecast() const {
  const std::uint64_t steps = test_case_->program.size() + repeated_steps_;
  const bool goes_round = has_jumped_back_ || (!has_ended_ && is(EndOfProgram::wrap));
  // Whether such a run ends is left to the reference engine, where that is asked.
  return {.steps = goes_round ? 2 * steps : steps,
          .ends = !goes_round || style_.audience == Audience::external,
          .prints = prints_};
}

}  // namespace esodiff::ccwpl
