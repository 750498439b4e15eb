#include "fuzz/turn/motifs.hpp"

namespace esodiff::turn {

void lay_meeting(Random& random, Sketch& sketch, Walk& walk) {
  const auto middle = [&](int size) {
    return size < 5 ? random.below(size) : random.between(2, size - 3);
  };
  const Position centre{middle(sketch.width()), middle(sketch.height())};
  sketch[centre] = random.pick("OOOOOOOONZ+");
  const int distance = random.one_in(5) ? 3 : 2;
  for (int side = 0; side < 4; ++side) {
    const Heading inwards = turned(Heading::east, side);
    const Position start = moved(centre, inwards, -distance - (random.one_in(5) ? 1 : 0));
    if (!sketch.contains(start) || random.one_in(6)) {
      continue;
    }
    walk.start(start, inwards);
    sketch[moved(start, inwards)] = random.pick("///\\\\\\.-|NZ");
    if (random.one_in(3)) {
      walk.start(moved(start, inwards, -random.between(1, 2)), inwards);
    }
  }
}

void lay_clock(Sketch& sketch, Walk& walk) {
  constexpr std::array<std::string_view, 4> clock{"  ##", " \\+.#", " #..#", "  ##"};
  const bool is_upright = sketch.height() > sketch.width();
  const auto place = [&](int x, int y) { return is_upright ? Position{y, x} : Position{x, y}; };
  for (int y = 0; y < std::ssize(clock); ++y) {
    for (int x = 0; x < std::ssize(clock[y]); ++x) {
      sketch[place(x, y)] = clock[y][x] == ' ' ? Sketch::undecided : clock[y][x];
    }
  }
  walk.start(place(0, 1), is_upright ? Heading::south : Heading::east);
}

}  // namespace esodiff::turn
