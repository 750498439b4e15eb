// A probe is one street to the east, with a corner to the south if it must be tall. Its commands
// end where the street does: the last row and column are walls, so that is as far out as can be.
#include <algorithm>
#include <cstdlib>

#include "fuzz/streetcode/parts.hpp"
#include "fuzz/streetcode/town.hpp"
#include "interpreters/streetcode/language.hpp"

namespace esodiff::streetcode {
namespace {

// The first cell counts from one character to the next. If it is needed, the second one echoes.
std::string commands_for(const Script& script) {
  const bool only_echoes = script.end != Script::End::fail &&
                           script.acts.find_first_not_of(Script::echo) == std::u32string::npos;
  std::string commands;
  int value = 0;
  const auto count_to = [&](int wanted) {
    commands.append(std::abs(wanted - value), wanted > value ? '^' : '~');
    value = wanted;
  };
  for (const char32_t act : script.acts) {
    if (act == Script::echo) {
      commands += only_echoes ? "IO" : "=IO_";
    } else {
      count_to(static_cast<int>(act));
      commands += 'O';
    }
  }
  if (script.end == Script::End::fail) {
    // Most interpreters pass over one of the two errors, and few over both.
    commands += "_==~O^^O";
  } else if (script.end == Script::End::repeat) {
    count_to(0);
    return commands;
  }
  return commands + ';';
}

}  // namespace

std::optional<std::string> write_probe(const Script& script, const Readings& readings) {
  if (script.end == Script::End::fail && !readings.is(PointerUnderflow::error) &&
      !readings.is(Unprintable::error)) {
    return std::nullopt;
  }
  constexpr int walled_block = 4;
  const std::string commands = commands_for(script);
  const int count = static_cast<int>(commands.size());
  const bool is_tall = script.height > walled_block;
  const int south =
      is_tall ? std::max(script.height - walled_block, TownSurvey::turn_to_dead_end) : 0;
  // The corner takes the place of three commands.
  const int east = std::max({script.width - walled_block, is_tall ? count + 3 - south : count - 1,
                             TownSurvey::turn_to_dead_end});
  const auto rows = static_cast<std::uint64_t>(south) + walled_block;
  if (rows * (east + walled_block + 1ULL) > limits::source.most) {
    return std::nullopt;
  }

  Town town;
  town.dig(town.dig({0, 0}, Heading::east, east), Heading::south, south);
  std::vector<Position> places;
  for (Driver driver = town.draw({0, 0}, Heading::east); !driver.is_at_dead_end(town.map());) {
    driver.drive(town.map(), false, false);
    if (town.is_clear_of_turns(driver.at)) {
      places.push_back(driver.at);
    }
  }
  for (int at = 0; at < count; ++at) {
    town.cells()[places[places.size() - count + at]] = commands[at];
  }
  return town.text();
}

}  // namespace esodiff::streetcode
