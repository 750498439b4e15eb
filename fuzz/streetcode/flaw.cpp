// One edit that leads a gap-free town into a gap. With no other gap in the way, what another
// interpreter then does is its answer to that one.
#include <array>

#include "fuzz/streetcode/drawing.hpp"
#include "fuzz/streetcode/parts.hpp"
#include "fuzz/streetcode/route.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff::streetcode {
namespace {

void flaw_input(Random& random, std::string& input) {
  static constexpr auto past_ascii = std::to_array<std::string_view>(
      {"\xc3\xa9", "\xc2\x80", "\xe2\x82\xac", "\xf0\x90\x80\x80", "\xff", "\x80", "\xe2\x82"});
  const int at = random.below(input.size());
  if (random.one_in(2)) {
    // Whichever of them is written, it is near where a length of encoding starts or ends.
    const char32_t first =
        random.pick_from(std::array<char32_t, 5>{0x80, 0x100, 0x800, 0x10000, 0x10FF80});
    std::u32string characters = decode_utf8(input);
    for (char32_t& character : characters) {
      character += character >= U' ' && character < 0x80 ? first : 0;
    }
    input = encode_utf8(characters);
  } else if (random.one_in(2)) {
    input.resize(at);
  } else {
    input.insert(at, random.pick_from(past_ascii));
  }
}

void flaw_line_endings(Random& random, std::string& program) {
  static constexpr auto endings = std::to_array<std::string_view>({"\r\n", "\r", "\f", "\n\n"});
  const std::string_view ending = random.pick_from(endings);
  std::string rewritten;
  for (const char byte : program) {
    rewritten += byte == '\n' ? ending : std::string_view(&byte, 1);
  }
  program = rewritten;
}

// A cell of the route, which has a command or is blank if a few tries find one such.
Driver place_on(Random& random, const std::vector<Driver>& route, const Canvas& town,
                bool is_blank) {
  Driver place;
  for (int tries = 0; tries < 8; ++tries) {
    place = route[random.between(1, static_cast<int>(route.size()) - 1)];
    if ((town.at(place.at) == U' ') == is_blank) {
      break;
    }
  }
  return place;
}

// A place just before the car's heading changes, if it ever does.
Driver place_in_turn(Random& random, const std::vector<Driver>& route) {
  std::vector<Driver> places;
  for (std::size_t at = 1; at + 1 < route.size(); ++at) {
    if (route[at].heading != route[at + 1].heading) {
      places.push_back(route[at]);
    }
  }
  return places.empty() ? route.back() : random.pick_from(places);
}

void flaw_cells(Random& random, Case& test_case) {
  constexpr std::uint64_t most_steps = 200;
  const std::vector<Driver> route = route_of(test_case, most_steps);
  Canvas town(test_case.program);
  const Driver command = place_on(random, route, town, false);
  const Driver blank = place_on(random, route, town, true);
  switch (random.below(13)) {
    case 11:
    case 12:
      town.set(place_in_turn(random, route).at, U'U');
      break;
    case 0:
    case 1:
      town.set(command.at, random.pick("~~~___<>#"));
      break;
    case 2:
    case 3:
      // Most blank cells of the route are in a turn, or where the car has turned round.
      town.set(blank.at, random.pick("O^^~="));
      break;
    case 4:
      town.set(route.front().at, random.one_in(4) ? U'C' : U' ');
      town.set(blank.at, U'C');
      break;
    case 5:
      town.set(command.beside(0, 1), random.pick("+-|"));
      break;
    case 6:
      town.set(command.beside(0, -1), U'+');
      break;
    case 7:
    case 8:
      // The street that reaches furthest west loses its end.
      town.erase_columns(1, random.between(1, 6));
      town = redrawn(town);
      break;
    default:
      if (const int lines = random.between(1, 3); is_horizontal(command.heading)) {
        town.erase_columns(command.at.x, lines);
      } else {
        town.erase_rows(command.at.y, lines);
      }
      town = redrawn(town);
  }
  test_case.program = town.text();
}

}  // namespace

void flaw_town(Random& random, Case& test_case) {
  if (!test_case.input.empty() && random.one_in(3)) {
    flaw_input(random, test_case.input);
  } else if (random.one_in(8)) {
    flaw_line_endings(random, test_case.program);
  } else {
    flaw_cells(random, test_case);
  }
}

}  // namespace esodiff::streetcode
