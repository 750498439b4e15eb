#include "fuzz/streetcode/tour.hpp"

#include <utility>

#include "interpreters/streetcode/language.hpp"

namespace esodiff::streetcode {

Tour::Tour(Random& random, Town& town, Driver driver, Opening opening)
    : random_(&random), town_(&town), driver_(driver), script_(std::move(opening)) {
  mix_.reset(random, "^^^^~~~===___III ");
  commands_left_ = random.between(6, 40);
  u_turns_left_ = random.one_in(4) ? random.between(1, 2) : 0;
  reads_any_byte_ = random.one_in(4);
}

bool Tour::run(Case& test_case) {
  const bool from_right = test_case.readings.is(Leftmost::viewer);
  // A loop of the opening is known to end; any other is given this many steps.
  int patience = 600;
  for (std::uint64_t steps = 1; patience > 0; ++steps) {
    char& command = town_->cells()[driver_.at];
    if (command == Sketch::undecided) {
      command = has_turned_round_ || !town_->is_clear_of_turns(driver_.at) ? ' ' : next_command();
    } else if (script_.commands[scripted_] != Opening::await_zero) {
      --patience;
    }
    if (!may_run(command)) {
      return false;
    }
    if (command == ';') {
      // One to spare, for an interpreter that reads more than it should.
      test_case.input = script_.input + (consumed_ > 0 ? "z" : "");
      test_case.max_steps = 2 * steps + 200;
      return true;
    }
    execute(command);
    move(command, from_right);
  }
  return false;
}

char Tour::next_command() {
  if (scripted_ == script_.commands.size()) {
    if (commands_left_-- > 0) {
      return improvise();
    }
    script_.commands += may_run('O') ? "O;" : "IO;";
  }
  const char command = script_.commands[scripted_];
  if (command == Opening::await_junction || command == Opening::await_zero) {
    return ' ';
  }
  ++scripted_;
  return command;
}

char Tour::improvise() {
  if (is_last_before_junction()) {
    const bool wants_zero = random_->one_in(2);
    for (int tries = 0; tries < 12; ++tries) {
      const char command = random_->pick("^~=_ ");
      if (may_run(command) && leaves_zero(command) == wants_zero) {
        return command;
      }
    }
  }
  const char beside = town_->cells()[driver_.beside(0, -1)];
  if (u_turns_left_ > 0 && random_->one_in(8) && (beside == Sketch::undecided || beside == ' ')) {
    --u_turns_left_;
    return 'U';
  }
  const char command = random_->percent(35) ? 'O' : mix_.draw(*random_);
  if (may_run(command)) {
    return command;
  }
  return memory_[pointer_] > 127 ? '~' : '^';
}

bool Tour::may_run(char command) const {
  if (has_turned_round_) {
    return command == ' ' || command == 'C';
  }
  const int cell = memory_[pointer_];
  return command == 'O' ? cell >= 0 && cell <= 127 : command != '_' || pointer_ > 0;
}

bool Tour::leaves_zero(char command) const {
  switch (command) {
    case '^':
      return memory_[pointer_] == -1;
    case '~':
      return memory_[pointer_] == 1;
    case '=':
      return memory_[pointer_ + 1] == 0;
    case '_':
      return memory_[pointer_ - 1] == 0;
    default:
      return memory_[pointer_] == 0;
  }
}

bool Tour::is_last_before_junction() const {
  Driver scout = driver_;
  while (scout.drive(town_->map(), false, false) < 2) {
    if (town_->is_clear_of_turns(scout.at)) {
      return false;
    }
  }
  return true;
}

char Tour::any_character() {
  if (reads_any_byte_ && random_->one_in(2)) {
    return random_->pick(std::string_view("\x00\x01\x02\t\n\n \x7f\x7f", 9));
  }
  return static_cast<char>(random_->between('!', '~'));
}

void Tour::execute(char command) {
  if (command == '^' || command == '~') {
    memory_[pointer_] += command == '^' ? 1 : -1;
  } else if (command == '=' && ++pointer_ + 1 == memory_.size()) {
    memory_.push_back(0);
  } else if (command == '_') {
    --pointer_;
  } else if (command == 'I') {
    if (consumed_ == script_.input.size()) {
      script_.input += any_character();
    }
    memory_[pointer_] = static_cast<unsigned char>(script_.input[consumed_++]);
  }
}

void Tour::move(char command, bool from_right) {
  has_turned_round_ =
      command == 'U' || (!driver_.owes_left_turn && driver_.is_at_dead_end(town_->map()));
  const bool is_zero = memory_[pointer_] == 0;
  if (has_turned_round_) {
    driver_.turn_back();
  } else if (driver_.drive(town_->map(), !is_zero, from_right) >= 2) {
    const char next = script_.commands[scripted_];
    scripted_ +=
        next == Opening::await_junction || (next == Opening::await_zero && is_zero) ? 1 : 0;
  }
}

}  // namespace esodiff::streetcode
