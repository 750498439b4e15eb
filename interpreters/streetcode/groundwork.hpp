// The part of Streetcode's reference that the description does not give: the state, the checks at
// load, the packing of characters, and what happens in the gaps. reference.cpp has the rules.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "interpreters/core/reference_engine.hpp"
#include "interpreters/streetcode/language.hpp"
#include "interpreters/streetcode/town_survey.hpp"
#include "interpreters/streetcode/wall_follower.hpp"

namespace esodiff::streetcode {

class Groundwork : public reference::ReferenceEngine {
 protected:
  // Roads, as clockwise quarter turns.
  static constexpr int left = -1;
  static constexpr int straight = 0;
  static constexpr int right = 1;

  // Places the car. False when there is nothing to run.
  bool load_town();

  // The car's cell, or a space if that is passed over.
  char32_t command_under_car() {
    const char32_t command = look(at_);
    if (is_observed()) [[unlikely]] {
      reach_gaps_of_turn();
    }
    const bool has_landed = has_turned_round_;
    has_turned_round_ = false;
    return has_landed && command != U' ' && command != U'C' &&
                   consult(TurningRound::skips_cell, at_)
               ? U' '
               : command;
  }
  // The command that a character outside the table stands for; `C` for none.
  char32_t meaning_of_unlisted(char32_t character);

  // The value that a junction tests, when the car's command has changed it from `before`.
  [[nodiscard]] std::int64_t tested_value(std::int64_t before, std::int64_t now) const {
    return (before == 0) != (now == 0) && consult(Decide::before_cell, at_) ? before : now;
  }
  // From a place among the roads that counts from the leftmost to one from the driver's left.
  [[nodiscard]] int from_drivers_left(int place, int roads) const {
    const int mirrored = roads - 1 - place;
    return place != mirrored && consult(Leftmost::viewer, at_) ? mirrored : place;
  }
  void follow_wall(char32_t command, std::int64_t before);

  // Nothing at the end of the input or after a fault; it has then dealt with that.
  std::optional<int> read_character();
  void write_character(std::int64_t value);

  [[nodiscard]] std::int64_t& cell() { return memory_[pointer_]; }
  [[nodiscard]] Position from_car(int forward, int rightward) const {
    return reference::ahead(reference::ahead(at_, heading_, forward),
                            reference::turned(heading_, right), rightward);
  }
  // The cell on the car's left needs no look: the rules keep it open. Inlining folds the offsets.
  [[nodiscard, gnu::always_inline]] bool is_open(int forward, int rightward) const {
    const Position place = from_car(forward, rightward);
    return is_on_padded_grid(place) && !TownSurvey::is_wall(look(place));
  }

  Position at_;
  Heading heading_ = Heading::east;
  bool owes_left_turn_ = false;
  bool has_turned_round_ = false;  // In its last move.
  std::size_t pointer_ = 0;
  std::vector<std::int64_t> memory_;
  std::optional<WallFollower> follower_;  // If there is one, it does the driving.

 private:
  bool place_car();
  bool choose_heading();
  bool is_for_wall_follower(std::optional<Position> wide_square);
  void reach_gaps_of_characters() const;
  void reach_gaps_of_drawing();
  void reach_gaps_of_turn() const;

  int take_byte();
  void meet_end_of_input();
  std::optional<int> read_sequence(int lead);
  std::optional<int> meet_malformed_input(int lead, std::string_view rest, int wrong_byte);

  void describe_machine(Snapshot& state) const final;

  TownSurvey survey_;
  std::string unread_;  // Bytes that were taken with a broken sequence, and come next.
};

}  // namespace esodiff::streetcode
