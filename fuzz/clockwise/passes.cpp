// Dropping a line of a ring drops cells on two of its sides. These passes take the commands off
// the path instead, shorten that list, and lay it down again.
#include <algorithm>

#include "fuzz/clockwise/parts.hpp"
#include "fuzz/reduce/executed.hpp"
#include "fuzz/reduce/reduction.hpp"

namespace esodiff::clockwise {
namespace {

constexpr std::uint64_t most_unrolled = 1500;  // Enough to count to 256 and back, with detours.

// The commands that the case executes, without blanks, corners and the tests that turn.
std::u32string straight_commands(const Reduction& reduction) {
  const std::vector<Position> path = executed_cells(reduction.best(), most_unrolled);
  std::u32string commands;
  for (std::size_t step = 0; step < path.size(); ++step) {
    const char32_t cell = reduction.canvas().at(path[step]);
    const Position from = step == 0 ? Position{-1, 0} : path[step - 1];
    const Position to = step + 1 == path.size() ? Position{} : path[step + 1];
    const bool turns = from.x != to.x && from.y != to.y;
    const bool only_steers = cell == U'R' || (turns && (cell == U'?' || cell == U'!'));
    if (cell != U' ' && !only_steers) {
      commands += cell;
    }
  }
  return commands;
}

// Two rows, with the first `upper` commands on the way out and the rest on the way back.
Canvas ring_of(std::u32string_view commands, std::size_t upper, char32_t corner) {
  const std::u32string_view lower = commands.substr(upper);
  const int last = static_cast<int>(std::max(upper, lower.size() + 1));
  Canvas ring;
  ring.rows = {std::u32string(commands.substr(0, upper)), U"R"};
  ring.set({last, 0}, corner);
  ring.set({last, 1}, U'R');
  for (int index = 0; index < std::ssize(lower); ++index) {
    ring.set({last - 1 - index, 1}, lower[index]);
  }
  return ring;
}

bool attempt_ring(Reduction& reduction, const std::u32string& commands) {
  return reduction.attempt(
      ring_of(commands, std::min(commands.size(), commands.size() / 2 + 1), U'R'));
}

// A line, and a ring that leaves part of a character, both end in a gap. The last form does not.
bool attempt_commands(Reduction& reduction, const std::u32string& commands) {
  Canvas line;
  line.rows = {commands};
  const auto partial = std::ranges::count(commands, U';') % bits_in_character;
  return reduction.attempt(line) || attempt_ring(reduction, commands) ||
         (partial != 0 &&
          attempt_ring(reduction, commands + std::u32string(bits_in_character - partial, U';')));
}

void unroll_path(Reduction& reduction) {
  std::u32string commands = straight_commands(reduction);
  attempt_commands(reduction, commands);
  // Seven writes are a character, and two commands may cancel.
  for (const std::size_t count : {7, 2, 1}) {
    for (std::size_t at = 0; at + count <= commands.size() && !reduction.is_spent();) {
      std::u32string shorter = std::u32string(commands).erase(at, count);
      if (attempt_commands(reduction, shorter)) {
        commands = std::move(shorter);
      } else {
        // Erasing further into a run of one command gives the same list.
        at = count == 1 ? commands.find_first_not_of(commands[at], at) : at + count;
        at = std::min(at, commands.size());
      }
    }
  }
}

// For a difference in how a test turns: the start of the path, then that test as the first corner.
void end_at_a_test(Reduction& reduction) {
  std::u32string commands = straight_commands(reduction);
  std::erase_if(commands,
                [](char32_t cell) { return cell == U';' || cell == U'?' || cell == U'!'; });
  // In a smaller ring a wrong turn may lead home too, so other accumulators get a try.
  std::vector<std::u32string> starts{U"+", U"-"};
  for (std::size_t length = 0; length <= std::min<std::size_t>(commands.size(), 12); ++length) {
    starts.push_back(commands.substr(0, length));
  }
  // A narrow accumulator errs only far from zero.
  for (const std::size_t count : {128, 256}) {
    starts.emplace_back(count, U'+');
    starts.emplace_back(count, U'-');
  }
  for (const std::u32string& start : starts) {
    for (const char32_t test : {U'?', U'!'}) {
      if (reduction.best().program.find(static_cast<char>(test)) != std::string::npos &&
          reduction.attempt(ring_of(start, start.size(), test))) {
        return;
      }
    }
  }
}

}  // namespace

std::vector<Pass> passes() { return {unroll_path, end_at_a_test}; }

}  // namespace esodiff::clockwise
