// Drives through a Sketch's streets and chooses each undecided cell on reaching it, and each input
// character on reading it. A rough model of the memory keeps the run alive.
#pragma once

#include <vector>

#include "fuzz/drafting.hpp"
#include "fuzz/streetcode/driving.hpp"

namespace esodiff::streetcode {

struct Itinerary {
  Audience audience = Audience::engines;
  DraftGoal goal;
  bool may_fail = false;  // Whether to choose commands and input that end the run with a fault.
  int unknown_share = 0;
  std::string_view opening;  // The first cells.
  std::string_view
      loop_body;             // Laid after them round the loop that the car is on, if it is on one.
  int first_character = -1;  // Of the input; negative for any.
  int most_characters = 6;
  int length = 0;    // How many more cells to choose before ending.
  int patience = 0;  // How many steps in a row may pass without an undecided cell.
};

class Trip {
 public:
  // Marks a cell that is to become any character but a command.
  static constexpr char unknown = '#';

  Trip(Sketch& sketch, const OpenCells& map) : sketch_(&sketch), map_(&map) {}

  // Sets the input.
  Forecast run(Random& random, const Itinerary& itinerary, Driver driver, Case& test_case);

 private:
  char choose_cell();
  char choose_ending();
  [[nodiscard]] bool would_fail(char command) const;
  void lay_loop(Driver driver);
  // Both return whether the run goes on.
  bool execute(char command);
  bool read();
  [[nodiscard]] bool is(auto value) const { return test_case_->readings.is(value); }

  Sketch* sketch_;
  const OpenCells* map_;
  Random* random_ = nullptr;
  Case* test_case_ = nullptr;
  Itinerary plan_;
  Mix mix_;
  std::vector<Driver> trail_;
  std::vector<std::int64_t> memory_;
  std::size_t pointer_ = 0;
  int characters_left_ = 0;
  bool prints_ = false;
  bool has_shown_cell_ = false;  // Whether the current cell's value is already in the output.
};

}  // namespace esodiff::streetcode
