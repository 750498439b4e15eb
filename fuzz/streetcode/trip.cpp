#include "fuzz/streetcode/trip.hpp"

#include <algorithm>
#include <utility>

#include "interpreters/core/text.hpp"
#include "interpreters/streetcode/language.hpp"

namespace esodiff::streetcode {
namespace {

int any_character(Random& random) {
  // One step from zero, or from where a narrow cell, an encoding or Unicode ends.
  static constexpr std::array edges{0,      0,      1,      1,      int{'\n'}, 0x7F,    0x80,
                                    0xFF,   0xFF,   0x100,  0x7FF,  0x800,     0x7FFF,  0xD7FF,
                                    0xE000, 0xFFFD, 0xFFFF, 0xFFFF, 0x10000,   0x10FFFF};
  if (random.percent(60)) {
    return random.between(' ', '~');
  }
  return random.one_in(6) ? random.between(0x80, 0x2FFF) : random.pick_from(edges);
}

std::string_view malformed_character(Random& random) {
  // Stray, cut short, too long for its value, a surrogate, and past U+10FFFF.
  static constexpr auto sequences = std::to_array<std::string_view>(
      {"\x80", "\xff", "\xc3", "\xc3(", "\xe2\x82", "\xe2\x82(", "\xf0\x9f\x90", "\xc0\x80",
       "\xc1\xbf", "\xe0\x9f\xbf", "\xf0\x8f\xbf\xbf", "\xed\xa0\x80", "\xf4\x90\x80\x80",
       "\xf5\x80\x80\x80"});
  return random.pick_from(sequences);
}

}  // namespace

Forecast Trip::run(Random& random, const Itinerary& itinerary, Driver driver, Case& test_case) {
  random_ = &random;
  test_case_ = &test_case;
  plan_ = itinerary;
  mix_.reset(random, plan_.audience == Audience::external ? " ^^^^^~~~~==__IIOOOOU<>"
                                                          : "  ^^^^^~~~~==__IIOOOU<>");
  memory_.assign(1, 0);
  pointer_ = 0;
  characters_left_ = random.between(plan_.first_character < 0 ? 0 : 1, plan_.most_characters);
  prints_ = has_shown_cell_ = false;
  test_case.input.clear();

  char* last_chosen = nullptr;
  Forecast until_last_chosen{.ends = true};
  for (std::uint64_t steps = 1; sketch_->contains(driver.at); ++steps) {
    char& cell = (*sketch_)[driver.at];
    if (cell == Sketch::undecided) {
      cell = choose_cell();
      last_chosen = &cell;
      until_last_chosen = {.steps = steps, .ends = true, .prints = prints_};
    } else if (steps > until_last_chosen.steps + plan_.patience) {
      if (!plan_.goal.to_end || last_chosen == nullptr) {
        return {.steps = steps, .ends = false, .prints = prints_, .step_cost = 2};
      }
      *last_chosen = ';';
      break;
    }
    const bool was_set = memory_[pointer_] != 0;
    if (!execute(cell)) {
      return {.steps = steps, .ends = true, .prints = prints_};
    }
    if (cell == 'U') {
      driver.turn_back();
    } else {
      driver.drive(*map_, is(Decide::before_cell) ? was_set : memory_[pointer_] != 0,
                   is(Leftmost::viewer));
    }
    if (plan_.opening.empty() && !plan_.loop_body.empty()) {
      lay_loop(driver);
    }
  }
  return until_last_chosen;
}

char Trip::choose_cell() {
  if (!plan_.opening.empty()) {
    const char command = plan_.opening.front();
    plan_.opening.remove_prefix(1);
    return command;
  }
  if (plan_.length-- <= 0 && plan_.goal.to_end) {
    return choose_ending();
  }
  if (plan_.unknown_share != 0 && random_->percent(plan_.unknown_share)) {
    return unknown;
  }
  const bool owes_output = plan_.goal.to_print && !prints_ && random_->one_in(4);
  const char command = owes_output ? 'O' : mix_.draw(*random_);
  const bool cuts_short = command == 'I' && characters_left_ == 0 && is(Eof::halt);
  return (would_fail(command) || cuts_short) && !plan_.may_fail ? '^' : command;
}

// Shows the current cell, and to another interpreter also some cells before it, and halts.
char Trip::choose_ending() {
  const bool shows_state = plan_.audience == Audience::external && plan_.length > -8;
  if (!has_shown_cell_ && (shows_state || (plan_.goal.to_print && !prints_))) {
    if (!would_fail('O') || plan_.may_fail) {
      return 'O';
    }
    return memory_[pointer_] < 0 ? '^' : '=';
  }
  return shows_state && pointer_ > 0 ? '_' : ';';
}

bool Trip::would_fail(char command) const {
  const std::int64_t value = memory_[pointer_];
  switch (command) {
    case 'O':
      return value < 0 || value > (is(IoUnit::byte) ? 0xFF : 0x10FFFF) ||
             value >> 11 == 0xD800 >> 11;
    case '<':
      return is(AngleBrackets::pointer) && would_fail('_');
    case '_':
      return pointer_ == 0 && is(PointerUnderflow::error);
    case 'I':
      return characters_left_ == 0 && is(Eof::error);
    case unknown:
      return is(UnknownChar::error);
    default:
      return false;
  }
}

// While its cell is not zero the car comes back to where it is. The body goes on that loop, if the
// loop is still undecided and has a junction at which to leave it.
void Trip::lay_loop(Driver driver) {
  constexpr std::size_t longest_loop = 48;
  std::string_view body = std::exchange(plan_.loop_body, {});
  bool has_exit = false;
  trail_.clear();
  while (trail_.empty() || driver != trail_.front()) {
    if (trail_.size() == longest_loop || !sketch_->contains(driver.at) ||
        (*sketch_)[driver.at] != Sketch::undecided) {
      return;
    }
    trail_.push_back(driver);
    has_exit |= driver.drive(*map_, true, is(Leftmost::viewer)) >= 2;
  }
  if (has_exit) {
    for (const Driver& stop : trail_) {
      (*sketch_)[stop.at] = body.empty() ? ' ' : body.front();
      body.remove_prefix(body.empty() ? 0 : 1);
    }
    plan_.patience += (std::max(plan_.first_character, 8) + 1) * std::ssize(trail_);
  }
}

bool Trip::execute(char command) {
  if (would_fail(command) || command == ';') {
    return false;
  }
  if ((command == '<' || command == '>') && is(AngleBrackets::pointer)) {
    command = command == '<' ? '_' : '=';
  }
  switch (command) {
    case '^':
      ++memory_[pointer_];
      break;
    case '~':
      --memory_[pointer_];
      break;
    case '=':
      if (++pointer_ == memory_.size()) {
        memory_.push_back(0);
      }
      break;
    case '_':
      pointer_ -= pointer_ > 0 ? 1 : 0;
      break;
    case 'I':
      has_shown_cell_ = false;
      return read();
    default:
      break;
  }
  prints_ |= command == 'O';
  has_shown_cell_ = command == 'O';
  return true;
}

bool Trip::read() {
  std::int64_t& cell = memory_[pointer_];
  if (characters_left_ == 0) {
    cell = is(Eof::zero) ? 0 : cell;
    return !is(Eof::halt);
  }
  --characters_left_;
  const int wanted = test_case_->input.empty() ? plan_.first_character : -1;
  if (wanted < 0 && plan_.may_fail && is(IoUnit::utf8) && random_->one_in(4)) {
    test_case_->input += malformed_character(*random_);
    return false;
  }
  cell = wanted < 0 ? any_character(*random_) : wanted;
  if (cell < 0x80 || is(IoUnit::byte)) {
    cell &= 0xFF;
    test_case_->input += static_cast<char>(cell);
  } else {
    test_case_->input += encode_utf8(std::u32string(1, static_cast<char32_t>(cell)));
  }
  return true;
}

}  // namespace esodiff::streetcode
