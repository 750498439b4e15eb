#include "fuzz/space.hpp"

#include <algorithm>

#include "interpreters/streetcode/language.hpp"

namespace esodiff::streetcode {
namespace {

// One frame for each place of the car. Every cell of such a street is in a right-hand lane.
std::vector<std::string> walled_streets(Extent size) {
  if (std::min(size.width, size.height) != 2) {
    return {};
  }
  const std::string kerb = '+' + std::string(size.width, '-') + "+\n";
  std::string street = kerb;
  for (int y = 0; y < size.height; ++y) {
    street += '|' + std::string(size.width, Space::free_cell) + "|\n";
  }
  street += kerb;
  std::vector<std::string> frames;
  for (std::size_t at = 0; at < street.size(); ++at) {
    if (street[at] == Space::free_cell) {
      frames.emplace_back(street)[at] = 'C';
    }
  }
  return frames;
}

}  // namespace

// A character is left out where it is a second space. None is a wall, which is all that the car
// asks of a cell that it is not on.
Space space(const Readings& readings) {
  std::string cells = " ;O^~=_IU";
  cells += readings.is(AngleBrackets::pointer) ? "<>" : "";
  cells += readings.is(UnknownChar::error) ? "#" : "";
  return {.on_sight = cells,
          .structural = "C+",
          .only_first_look_counts = true,
          .frames = walled_streets,
          .shape = "a straight walled street, two cells wide, with `C` on any one cell",
          .inputs = {"", "a\xC3\xA9\xFF"},
          .budget = 32};
}

}  // namespace esodiff::streetcode
