#include "interpreters/streetcode/groundwork.hpp"

#include <utf8.h>

#include <array>

namespace esodiff::streetcode {
namespace {

// Under `malformed-input=escaped`, a byte past ASCII is read as this plus the byte.
constexpr int escaped_bytes = 0xDC00;

}  // namespace

bool Groundwork::load_town() {
  read_source(question_of(CellUnit{}));
  limits::padded_area.check(grid().padded_area());
  owes_left_turn_ = has_turned_round_ = false;
  pointer_ = 0;
  memory_.assign(1, 0);
  unread_.clear();
  follower_.reset();
  if (!place_car()) {
    return false;
  }
  survey_.reset(grid(), at_);
  const std::optional<Position> wide_square = survey_.wide_square();
  if (is_for_wall_follower(wide_square)) {
    heading_ = follower_.emplace(grid(), at_).heading();
  } else if (!choose_heading()) {
    if (!wide_square && survey_.is_two_wide(at_)) {
      reach(Start::by_wall, at_);
    }
    refuse(at_, cause::no_heading);
  } else if (wide_square) {
    refuse(*wide_square, cause::wide_street);
  } else if (is_observed()) {
    reach_gaps_of_drawing();
  }
  if (is_observed() && is_running()) {
    reach_gaps_of_characters();
  }
  return is_running();
}

bool Groundwork::place_car() {
  bool is_placed = false;
  for (int y = 0; y < grid().height(); ++y) {
    const std::string_view row = grid().row(y);
    for (std::size_t x = row.find('C'); x != std::string_view::npos; x = row.find('C', x + 1)) {
      const Position car{static_cast<int>(x), y};
      if (is_placed) {
        if (consult(Cars::refused, car)) {
          refuse(car, cause::second_car);
        }
        return is_running();
      }
      at_ = car;
      is_placed = true;
    }
  }
  if (!is_placed && consult(Cars::refused, {0, 0})) {
    refuse({0, 0}, cause::no_car);
  } else if (!is_placed) {
    halt();
  }
  return is_placed;
}

bool Groundwork::is_for_wall_follower(std::optional<Position> wide_square) {
  if (wide_square && consult(WideStreet::driven, *wide_square)) {
    return true;
  }
  // The search is costly, and of no use to a run that is neither watched nor to be driven so.
  if (!is_observed() && consult(OneLane::refused, at_)) {
    return false;
  }
  const std::optional<Position> lane = survey_.single_lane();
  return lane && consult(OneLane::driven, *lane);
}

bool Groundwork::choose_heading() {
  for (const Heading heading : {Heading::east, Heading::south, Heading::west, Heading::north}) {
    heading_ = heading;
    if (survey_.is_open(from_car(0, -1)) && survey_.is_open(from_car(1, -1)) &&
        survey_.is_open(from_car(1, 0)) && !survey_.is_open(from_car(0, 1))) {
      return true;
    }
  }
  return false;
}

// An interpreter may check the whole source before it runs any.
void Groundwork::reach_gaps_of_characters() const {
  for (int y = 0; y < grid().height(); ++y) {
    const std::string_view row = grid().row(y);
    if (const std::size_t x = row.find_first_of("<>"); x != std::string_view::npos) {
      reach(AngleBrackets::nop, {static_cast<int>(x), y});
    }
    if (const std::size_t x = row.find_first_not_of(" -|+^~=_;IOUC<>");
        x != std::string_view::npos) {
      reach(UnknownChar::nop, {static_cast<int>(x), y});
    }
  }
}

void Groundwork::reach_gaps_of_drawing() {
  if (const std::optional<Position> wall = survey_.odd_wall()) {
    reach(Walls::any, *wall);
  }
  if (const std::optional<Position> turn = survey_.close_turn()) {
    reach(CloseTurns::each, *turn);
  }
  survey_.mark_zones();
  const bool is_along_street = survey_.is_open(from_car(2, 0)) || survey_.is_open(from_car(-1, 0));
  if (!is_along_street || survey_.has(at_, TownSurvey::in_zone)) {
    reach(Start::by_wall, at_);
  }
}

// Another interpreter's car may pass over any cell of the zone.
void Groundwork::reach_gaps_of_turn() const {
  if (!follower_ && survey_.has(at_, TownSurvey::in_zone_with_command)) {
    reach(Decide::after_cell, at_);
  }
  if (!follower_ && survey_.has(at_, TownSurvey::in_zone_with_u_turn)) {
    reach(TurningRound::runs_cell, at_);
  }
}

char32_t Groundwork::meaning_of_unlisted(char32_t character) {
  if (character == U'<' || character == U'>') {
    if (consult(AngleBrackets::pointer, at_)) {
      return character == U'<' ? U'_' : U'=';
    }
  } else if (consult(UnknownChar::error, at_)) {
    fail(at_, cause::unknown_command);
  }
  return U'C';
}

void Groundwork::follow_wall(char32_t command, std::int64_t before) {
  if (!follower_) {
    return;
  }
  if (command == U'U') {
    follower_->turn_round();
  }
  const bool has_moved = follower_->drive([&](int roads) {
    return from_drivers_left(tested_value(before, cell()) == 0 ? 0 : 1, roads);
  });
  at_ = follower_->at();
  heading_ = follower_->heading();
  if (!has_moved) {
    halt();
  }
}

int Groundwork::take_byte() {
  if (unread_.empty()) {
    return input().take();
  }
  const auto byte = static_cast<unsigned char>(unread_.front());
  unread_.erase(0, 1);
  return byte;
}

std::optional<int> Groundwork::read_character() {
  announce_read();
  const int byte = take_byte();
  if (byte == Input::end) {
    meet_end_of_input();
    return std::nullopt;
  }
  if (byte < 0x80 || consult(IoUnit::byte, at_) || consult(IoUnit::byte_in, at_)) {
    return byte;
  }
  return read_sequence(byte);
}

void Groundwork::meet_end_of_input() {
  if (consult(Eof::halt, at_)) {
    halt();
  } else if (consult(Eof::error, at_)) {
    fail(at_, cause::no_input);
  } else if (consult(Eof::zero, at_)) {
    cell() = 0;
  } else if (consult(Eof::minus_one, at_)) {
    cell() = -1;
  }
}

// Byte by byte, because no byte may be taken past the first wrong one.
std::optional<int> Groundwork::read_sequence(int lead) {
  const int continuations = reference::utf8_continuations(lead);
  if (continuations == 0) {
    return meet_malformed_input(lead, "", Input::end);
  }
  // These ranges for the second byte shut out long forms, surrogates and values past U+10FFFF.
  int least = lead == 0xE0 ? 0xA0 : (lead == 0xF0 ? 0x90 : 0x80);
  int most = lead == 0xED ? 0x9F : (lead == 0xF4 ? 0x8F : 0xBF);
  int code_point = lead & (0x3F >> continuations);
  std::array<char, 3> rest{};
  for (int taken = 0; taken < continuations; ++taken, least = 0x80, most = 0xBF) {
    const int byte = take_byte();
    if (byte < least || byte > most) {
      return meet_malformed_input(lead, std::string_view(rest.data(), taken), byte);
    }
    rest[taken] = static_cast<char>(byte);
    code_point = code_point << 6 | (byte & 0x3F);
  }
  return code_point;
}

std::optional<int> Groundwork::meet_malformed_input(int lead, std::string_view rest,
                                                    int wrong_byte) {
  if (consult(MalformedInput::error, at_)) {
    fail(at_, cause::malformed_input);
    return std::nullopt;
  }
  if (wrong_byte != Input::end) {
    unread_.insert(0, 1, static_cast<char>(wrong_byte));
  }
  if (consult(MalformedInput::replaced, at_)) {
    return 0xFFFD;
  }
  unread_.insert(0, rest);
  return escaped_bytes + lead;
}

void Groundwork::write_character(std::int64_t value) {
  const bool is_scalar = value >= 0 && value <= 0x10FFFF && (value < 0xD800 || value > 0xDFFF);
  const bool is_escape = value >= escaped_bytes + 0x80 && value <= escaped_bytes + 0xFF;
  if (is_scalar && value >= 0x80 && (consult(IoUnit::utf8, at_) || consult(IoUnit::byte_in, at_))) {
    std::array<char, 4> bytes{};
    output().write({bytes.data(), utf8::unchecked::append(value, bytes.data())});
  } else if ((value >= 0 && value <= 0xFF) ||
             (is_escape && consult(MalformedInput::escaped, at_))) {
    output().put(static_cast<char>(value));
  } else if (consult(Unprintable::error, at_)) {
    fail(at_, cause::unprintable);
  } else if (consult(Unprintable::low_byte, at_)) {
    write_character(value & 0xFF);
  }
}

void Groundwork::describe_machine(Snapshot& state) const {
  if (is_running()) {
    state.pcs.push_back({at_.y, at_.x, heading_, static_cast<std::uint8_t>(owes_left_turn_)});
  }
  state.registers.push_back(static_cast<std::int64_t>(pointer_));
  for (std::int64_t address = 0; address < std::ssize(memory_); ++address) {
    if (memory_[address] != 0) {
      state.memory.push_back({address, memory_[address]});
    }
  }
}

}  // namespace esodiff::streetcode
