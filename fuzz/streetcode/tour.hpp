// Drives through a Town and writes a command on each free cell as the car meets it, such that the
// run reaches no gap.
#pragma once

#include <string>
#include <vector>

#include "fuzz/streetcode/town.hpp"

namespace esodiff::streetcode {

// How a tour begins.
struct Opening {
  // Among the commands: no more of them until the car has passed a junction, or has done so on 0.
  static constexpr char await_junction = '?';
  static constexpr char await_zero = '0';

  std::string commands;
  std::string input;
};

class Tour {
 public:
  // `town` must be drawn, and both it and `random` must outlive the tour.
  Tour(Random& random, Town& town, Driver driver, Opening opening);

  // Sets the case's input and budget. False if the car came back to commands that it cannot run
  // without a gap, or found no place for its `;`.
  [[nodiscard]] bool run(Case& test_case);

 private:
  [[nodiscard]] char next_command();
  [[nodiscard]] char improvise();
  [[nodiscard]] bool may_run(char command) const;
  [[nodiscard]] bool leaves_zero(char command) const;
  [[nodiscard]] bool is_last_before_junction() const;
  [[nodiscard]] char any_character();
  void execute(char command);
  void move(char command, bool from_right);

  Random* random_;
  Town* town_;
  Driver driver_;
  Opening script_;
  std::size_t scripted_ = 0;  // How many of its commands are written.
  std::size_t consumed_ = 0;
  Mix mix_;
  int commands_left_ = 0;
  int u_turns_left_ = 0;
  bool reads_any_byte_ = false;
  bool has_turned_round_ = false;
  std::vector<int> memory_{0, 0};  // Always one past the pointer.
  std::size_t pointer_ = 0;
};

}  // namespace esodiff::streetcode
