#include <algorithm>
#include <cmath>

#include "fuzz/clockwise/parts.hpp"
#include "fuzz/clockwise/spiral.hpp"
#include "interpreters/clockwise/language.hpp"

namespace esodiff::clockwise {
namespace {

// Makes the first cell one that `home-cell=executed` may run again unseen.
constexpr std::string_view probe_opening = "+-";
// More would make a ring wider than the 80 columns that the smallest grids have.
constexpr std::size_t most_in_a_ring = 140;

// Expects an accumulator of 0, and keeps it at 0 or 1.
std::string commands_for(std::u32string_view acts, const Readings& readings) {
  constexpr int unknown_bit = -1;
  std::string commands;
  int accumulator = 0;
  for (const char32_t act : acts) {
    if (act == Script::echo) {
      commands += echo_commands(readings);
      accumulator = unknown_bit;
      continue;
    }
    if (accumulator == unknown_bit) {
      commands += 'S';
      accumulator = 0;
    }
    for (int shift = bits_in_character - 1; shift >= 0; --shift) {
      const int bit = static_cast<int>(act >> shift & 1);
      commands.append(bit == accumulator ? 0 : 1, bit == 1 ? '+' : '-') += ';';
      accumulator = bit;
    }
  }
  return commands;
}

// The commands come last on the path, so that the whole size lies before them.
std::string halting_probe(const std::string& commands, int width, int height) {
  const bool is_long = commands.size() > most_in_a_ring;
  const int side = is_long ? static_cast<int>(std::sqrt(commands.size())) + 3 : 2;
  width = std::max(width, side);
  height = std::max(height, side);
  const std::size_t needed = probe_opening.size() + commands.size();
  Spiral spiral(width, height, side / 2);
  while (spiral.straight_stops() < needed) {
    spiral = Spiral(++width, height, side / 2);
  }
  const std::string path =
      std::string(probe_opening).append(spiral.straight_stops() - needed, ' ') + commands;
  auto next = path.begin();
  for (const auto& [cell, is_corner] : spiral.stops()) {
    const char command = is_corner ? 'R' : *next++;
    // No row may end in a space.
    spiral.set(cell, command == ' ' && cell.x == width - 1 ? 'S' : command);
  }
  return spiral.text();
}

// Runs off the right edge, or with more than one row off the bottom.
std::string failing_probe(const std::string& commands, int width, int height) {
  const int length = static_cast<int>(commands.size());
  std::string text(probe_opening);
  if (height <= 1) {
    return text.append(std::max(width - length - 2, 0), ' ') + commands;
  }
  const std::size_t indent = std::max(width - 1, 2);
  text.append(indent - 2, ' ') += 'R';
  for (const char command : std::string(std::max(height - 1 - length, 0), 'S') + commands) {
    text.append("\n").append(indent, ' ') += command;
  }
  return text;
}

// The `?` lets the PC in with an accumulator of 0, and sends it round again with 1.
std::string repeating_probe(const std::string& commands, int width, int height) {
  std::string text = "S?S";
  text.append(std::max(width - static_cast<int>(commands.size()) - 4, 1), ' ') += commands;
  const std::size_t indent = text.size();
  text += "R\n";
  for (int y = 2; y < height; ++y) {
    text.append(indent, ' ') += "S\n";
  }
  return text.append(" R+S").append(indent - 4, ' ') + 'R';
}

}  // namespace

std::string echo_commands(const Readings& readings) {
  return readings.is(InputBits::eight) ? "..;.;.;.;.;.;.;" : ".;.;.;.;.;.;.;";
}

std::optional<std::string> write_probe(const Script& script, const Readings& readings) {
  const std::string commands = commands_for(script.acts, readings);
  const auto fits = [](std::uint64_t width, std::uint64_t height) {
    return (width + 1) * height <= limits::source.most;
  };
  if (!fits(script.width, script.height)) {
    return std::nullopt;
  }
  const auto draw = script.end == Script::End::halt   ? halting_probe
                    : script.end == Script::End::fail ? failing_probe
                                                      : repeating_probe;
  std::string text = draw(commands, script.width, script.height);
  return text.size() <= limits::source.most ? std::optional(std::move(text)) : std::nullopt;
}

}  // namespace esodiff::clockwise
